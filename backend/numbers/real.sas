C) Reals with the values of IEEE binary64, each rounded once from the exact result. A real is f
C) times 2 to the e, with f from 0.5 to 1; subnormal numbers too. Its first word has the sign and
C) the first 35 digits of f. Its second has e as a short integer on the left, and the last 18 digits
C) on the right. Zero is all zero. The operands are x in ×W0 and ×W1, and y in ×W2 and ×W3. The
C) result replaces x, and ×W2 to ×W7 are lost. B gives the rounding: 0 to nearest with ties to even,
C) below 0 down, above 0 up. The overflow indicator stays as it is.

C) ROUND makes a real of the wide number in ×W0 to ×W2. The other routines end in it, with a size in
C) A:M, its exponent in B, the sign bit in ×SIGN, and their return jump in 9BACK. A 1 below the 54th
C) digit stands for all lower ones.
*ROUND) DO ×BACK
        PA 9BACK
        PB ×MODE
        WYM. ×SIGN, 1
        WYM ×MODE, 1
        UB. ×W2
        UA. ×W0
        KO. =≡400.000.000.000
        PA. ×SIGN
        UA. ×W1
        PW 33
        DA. ×W0
1ANY)   OD. =0.5
        SP 2HALF
        DO. =0.5
        LW 1
        BB =1
        OD. =0.5
        SP 2HALF
        DO. =0.5
        SZ 1WORD
1FIVE)  OD. =0.03125
        SP 1FEW
        DO. =0.03125
        LW 5
        BB =5
        SK 1FIVE
1WORD)  LW 35
        BB =35
        SZ 0ZERO
        SK 1FIVE
1FEW)   DO. =0.03125
1ONE)   OD. =0.5
        SP 2HALF
        DO. =0.5
        LW 1
        BB =1
        SK 1ONE
2HALF)  DO. =0.5
2NORMAL) AL. ×SIGN
        PA. ×W0
        KO. =0
        LW 18
        PA. ×W6         // THE LAST 18 DIGITS
        PM. ×W4         // AND THE REST
        PB. ×W5
        OK. ×W1
        OD. =262144
        SZ 3CARE
        PB ×W1
        UA. =1021
        OA. ×W5
        OA ×MODE
        SP +2
        SK 3CARE
        UA. ×W4
        OD. =0.5
        SZ 2EVEN
9BACK)  SK 0
2EVEN)  UA. ×W1
        KO. =≡777.777.777.776
        PA. ×W1
        SK 9BACK
C) A carry, a direction or an end of the range needs more care than OK takes.
3CARE)  UA. =1021
        OA. ×W5
        SP 3REST
        UA. ×W5
        SP 6LARGE
        SK 7SMALL
3REST)  UA. ×W4
        SZ 4DOWN
        UA ×MODE
        SZ 3NEAR
        UM ×MODE
        MN. ×SIGN
        SP 5UP
        SK 4DOWN
3NEAR)  UA. ×W4
        OD. =0.5
        SZ 3TIE
        SP 5UP
        SK 4DOWN
3TIE)   UA. ×W6
        KO. =1
        SZ 4DOWN
5UP)    UA. ×W6
        OD. =262143
        SZ 5CARRY
        DO. =262144
        SK +2
4DOWN)  UA. ×W6
4PACK)  PA. ×W1
        PB ×W1
        SK 9BACK
5CARRY) OD. =≡377.777.777.777
        DA. ×W0
        SZ 5POWER
        DO. =1
        DO. =≡377.777.777.777
        AL. ×SIGN
        PA. ×W0
        UA. =0
        SK 4PACK
5POWER) DB =1
        UA. =0.5
        SK 2NORMAL
6LARGE) OD. =1025
        SP +2
        SK 3REST
        UM ×MODE        // ROUNDING TOWARDS ZERO GIVES THE LARGEST REAL
        MN. ×SIGN
        SP 6OVER
        UA ×MODE
        SZ 6OVER
6MOST)  UA. ×SIGN
        AL. =≡377.777.777.777
        PA. ×W0
        UB =1024
        UA. =262143
        SK 4PACK
6OVER)  UA. =0
        OA LENIENCY
        SZ +3
        PA LENIENCY     // ITS MINUS RECORDS THE OVERFLOW
        SK 6MOST
        .SS 1011
        TAB LENIENCY, 0
C) A subnormal number is shifted to the least exponent, rounded there, and shifted back.
7SMALL) DO. =1081
        SP +2
        UA. =0
        PA. ×W5
        UB =60
        BB. ×W5
        UA. ×W4
        PW 18
        PA. ×W4
        UA. ×W6
        LW 17
        AL. ×W4
        PA. ×W1
        UA. ×W0
        UM. ×W1
        PW 0+
        PA. ×W2
        PM. ×W3
        LW 0+
        PM. ×W4
        OD. ×W0
        PA. ×W5
        UA. ×W1
        OA. ×W4
        AL. ×W5
        SZ +2
        UA. =1
        AL. ×W3
        PW 17
        KO. =262143
        PA. ×W6
        PM. ×W4
        UA. =0
        DA. ×W4
        PA. ×W4
        UA. ×W2
        PA. ×W0
        UA 9BACK
        PA 8SAVED
        UA =(SK 8THEN)
        PA 9BACK
        UB =0
        SK 3REST
8SAVED) SK 0
8THEN)  UA 8SAVED
        PA 9BACK
        UB =-1021
        UA. ×W0
        AL. ×W1
        SZ 0ZERO
        UA. ×W1
        PW 18
        DA. ×W0
8SHIFT) OD. =0.5
        SP +5
        DO. =0.5
        LW 1
        BB =1
        SK 8SHIFT
        DO. =0.5
        AL. ×SIGN
        PA. ×W0
        KO. =0
        LW 18
        SK 4PACK
0ZERO)  UA. =0
        PA. ×W0
        PA. ×W1
        SK 9BACK

C) LENIENT puts the integer in ×W0 in force as the leniency, and returns the one before. At 0, as at
C) the start, an overflow ends the run. At 1 it gives the largest real of its sign instead, and
C) turns the leniency to -1.
*LENIENT) DO ×BACK
        PA 9BACK
        UA *ROUND:LENIENCY
        PW 18
        PA. ×W1
        UA. ×W0
        LW 18
        PA *ROUND:LENIENCY
        UA. ×W1
9BACK)  SK 0

C) RSUB subtracts y.
*RSUB)  DO ×BACK
        PA *ROUND:9BACK
        UA. =0
        OD. ×W2
        PA. ×W2
        SK *RADD:1ADD

C) RADD adds. It shifts the operand with the smaller exponent into ×W5 and 33 digits of ×W6, and
C) leaves the other in x.
*RADD)  DO ×BACK
        PA *ROUND:9BACK
1ADD)   PB ×MODE
1COMPARE) UA ×W1
        OD ×W3
        SP 2ORDER
1SWAP)  UA. ×W0
        UM. ×W2
        PA. ×W2
        PM. ×W0
        UA. ×W1
        UM. ×W3
        PA. ×W3
        PM. ×W1
        UA ×W1
        OD ×W3
2ORDER) PA ×W4
        UB ×W4
        OD =16
        SP 6FAR
        UA. ×W3
        PW 18
        KO. =0
        DA. ×W2
        PW 0+
        PA. ×W5
        KO. =0
        LW 33
3LOW)   PA. ×W6
        UB ×W1
        UA. ×W0
        KO. =≡400.000.000.000
        PA. ×SIGN
        UM. ×W0
        MN. ×W2
        SZ 7ZERO
        SP 5SUM
        UA. ×W1
        KO. =262143
        LW 15
        DO. =0.25       // A LOAN FROM THE FIRST WORD
        OD. ×W6
        PW 33
        OD. =1
        DA. ×W0
        OD. ×W5
        SP *ROUND:1ANY
        SK 1SWAP
5SUM)   UA. ×W1
        KO. =262143
        LW 15
        DO. ×W6
        PW 33
        OD. =0.5        // LESS 1, IN TWO HALVES, SO THAT NOTHING OVERFLOWS
        DA. ×W0
        OD. =0.5
        DO. ×W5
        SP +3
        DO. =0.5
        SK *ROUND:2HALF
        PW 1
        DB =1
        SK *ROUND:2HALF
C) Digits are lost in a shift this long. Shifting back tells whether any was a 1.
6FAR)   OD =44
        SP +2
        SK +2
        UB =60
        UA. ×W3
        PW 18
        KO. =0
        DA. ×W2
        PM. ×W7
        PW 0+
        PA. ×W5
        KO. =0
        LW 33
        PA. ×W6
        UA. ×W6
        PW 33
        DO. ×W5
        LW 0+
        OA. ×W2
        PA. ×W4
        KO. =0
        LW 35
        OA. ×W7
        AL. ×W4
        SZ +2
        UA. =1
        AL. ×W6
        SK 3LOW
7ZERO)  UA. ×W2
        SZ *ROUND:9BACK
        UM. ×W3
        PA. ×W0
        PM. ×W1
        SK *ROUND:9BACK

C) RMUL multiplies. Three partial products give 68 digits, less than 4 units short. That settles the
C) rounding unless they lie within 4 units of a multiple of 2 to the 13; then the digits below are
C) summed too.
*RMUL)  DO ×BACK
        PA *ROUND:9BACK
        PB ×MODE
        UB ×W1
        DB ×W3
        UA. ×W1
        KO. =262143
        PW 20
        MN. ×W2
        PA. ×W5
        UA. ×W3
        KO. =262143
        PW 20
        MN. ×W0
        KO. =≡377.777.777.777
        DA. ×W5
        PA. ×W5
        UM. ×W0
        MN. ×W2
        SZ *ROUND:0ZERO
        PA. ×W6
        KO. =≡400.000.000.000
        PA. ×SIGN
        KO. =0
        LW 33
        DO. ×W5
        PA. ×W5
        DO. =4
        KO. =8184
        SZ 2CLOSE
1JOIN)  UA. ×W5
        PW 33
        DA. ×W6
        SK *ROUND:1ANY
2CLOSE) PM. ×W4
        UA. ×W1
        AL. ×W3
        KO. =262143
        SZ 3SHORT
        UA. ×W4
        PW 2
        PA. ×W4
        UA. ×W1
        KO. =262143
        PA. ×W1
        PW 20
        MN. ×W2
        KO. =0
        LW 33
        DO. ×W4
        PA. ×W4
        UA. ×W3
        KO. =262143
        LW 12
        PA. ×W3
        PW 32
        MN. ×W0
        KO. =0
        LW 33
        DO. ×W4
        PA. ×W4
        UA. ×W1
        PW 18
        MN. ×W3
        LW 1
        PM. ×W7
        DO. ×W4
        PW 33
        DO. ×W5
        PA. ×W5
        KO. =0
        LW 35
        AL. ×W7
        SZ 1JOIN
        UA. ×W5
        AL. =1
        PA. ×W5
        SK 1JOIN
3SHORT) UM. ×W0
        MN. ×W2
        KO. =≡377.777.777.777
        SK *ROUND:1ANY

C) HALVES ends a division or a root: the result is FIRST times 2 to the 28 plus ×W5, and A is zero
C) if that is exact.
*HALVES) SZ +2
        UA. =1
        DO. ×W5
        DO. ×W5
        PA. ×W5
        UA. FIRST
        LW 6
        PA. ×W6
        UA. ×W5
        PW 23
        DO. ×W6
        SK *ROUND:1ANY

C) RDIV divides by y: long division in two digits of 28 places, each guessed from y's first word and
C) at most 1 too large.
*RDIV)  DO ×BACK
        PA *ROUND:9BACK
        PB ×MODE
        UA. ×W2
        SZ 5BYZERO
        UM. ×W0
        MN. ×W2
        SZ *ROUND:0ZERO
        KO. =≡400.000.000.000
        PA. ×SIGN
        UB ×W1
        BB ×W3
        DB =1
        UA. ×W3
        KO. =262143
        LW 15
        PA. ×W3
        UA. =0
        PA. *HALVES:FIRST
        DA. ×W2
        PA. ×W2
        UA. ×W1
        PW 18
        KO. =0
        DA. ×W0
1DIGIT) PW 7
        DZ. ×W2
        PM. ×W5
        OD. =1
        PA. ×W4
        MN. ×W3
        LW 2
        PA. ×W6
        KO. =0
        LW 33
        PA. ×W7
        UA. ×W4
        OD. ×W6
        PA. ×W4
        UA. =0.25
        OD. ×W7
2REST)  PA. ×W7
        PW 33
        DO. ×W4
        SP 3RIGHT
        UA. ×W5
        OD. =1
        PA. ×W5
        UA. ×W4
        DO. ×W2
        PA. ×W4
        UA. ×W7
        DO. ×W3
        SK 2REST
3RIGHT) PA. ×W0
        PM. ×W1
        UA. *HALVES:FIRST
        SZ 4SECOND
        UA. ×W0
        AL. ×W1
        SK *HALVES
4SECOND) UA. ×W5
        PA. *HALVES:FIRST
        UA. ×W0
        UM. ×W1
        SK 1DIGIT
5BYZERO) .SS 1012

C) RSQRT takes the square root of x. Newton's iteration gives 28 places, and one division of the
C) remainder 28 more, at most 1 too large.
*RSQRT) DO ×BACK
        PA *ROUND:9BACK
        PB ×MODE
        UA. ×W0
        SZ *ROUND:0ZERO
        SP +2
        .SS 1013        // the square root of a negative number
        UA ×W1
        KO =1
        PA ×W4
        UB ×W4
        UA. ×W1
        PW 18
        KO. =0
        PA. ×SIGN
        DO. ×W0
        PW 14+
        PA. ×W2
        PM. ×W3
        LW 6
        DO. =134217729
1NEWTON) PA. *HALVES:FIRST
        UA. ×W2
        UM. ×W3
        DZ. *HALVES:FIRST
        KO. =0
        LW 35
        DO. *HALVES:FIRST
        PW 1
        OD. *HALVES:FIRST
        SP +3
        DO. *HALVES:FIRST
        SK 1NEWTON
        UA ×W1
        DO =2001
        PW 19
        PA. ×W4
        UB. ×W4
        BB =999
        UM. *HALVES:FIRST
        MN. *HALVES:FIRST
        PM. ×W5
        UA. ×W3
        OD. ×W5
        SP +3
        DO. =≡377.777.777.777
        DO. =1
        PA. ×W4
        UA. ×W4
        PW 8
        DZ. *HALVES:FIRST
        PM. ×W5
        PA. ×W4
        MN. ×W5
        LW 7
        PM. ×W7
        OD. ×W4
        OD. ×W4
        SZ +3
        SP 2LESS
        SK *HALVES
        UA. ×W7
        SZ *HALVES
2LESS)  UA. ×W5
        OD. =1
        PA. ×W5
        UA. =1
        SK *HALVES

C) FLOAT makes a real of the long integer in ×W0. That is exact.
*FLOAT) DO ×BACK
        PA 9BACK
        UB =0
        UA. ×W0
        SZ 3PACK
        KO. =≡400.000.000.000
        PA. ×W1
        UB =35
        UA. =-131072
        DA. ×W0
        SP 1LARGE
        DO. =131072
        LW 18
        UB =17
        SK 1FOUR
1LARGE) DO. =131072
1FOUR)  OD. =0.0625
        SP 1FEW
        DO. =0.0625
        LW 4
        BB =4
        SK 1FOUR
1FEW)   DO. =0.0625
1ONE)   OD. =0.5
        SP 2HALF
        DO. =0.5
        LW 1
        BB =1
        SK 1ONE
2HALF)  DO. =0.5
        AL. ×W1
        SK +2
3PACK)  UA. =0
        PA. ×W0
        PM. ×W1
        PB ×W1
9BACK)  SK 0

C) FIX returns in A the long integer to which x rounds.
*FIX)   DO ×BACK
        PA 9BACK
        PB MODE
        UA. ×W0
        SZ 9BACK
        UA =35
        OD ×W1
        SP +2
5LARGE) .SS 1010        // the real is too large for an integer
        PA ×W4
        UB ×W4
        OD =36
        SP 1TINY
        UA. ×W1
        PW 18
        KO. =0
        DA. ×W0
        PW 0+
        PA. ×W5
        PM. ×W6
        UA ×W4
        SZ 2REST
        UA. ×W1
        KO. =262143
        SZ 2REST
        UA. ×W6
        SK +3
1TINY)  UA. =0
        PA. ×W5
        AL. =1
        PA. ×W6
2REST)  UA. ×W6
        SZ 4SIGN
        UA MODE
        SZ 2NEAR
        UM MODE
        MN. ×W0
        SP 3UP
        SK 4SIGN
2NEAR)  UA. ×W6
        OD. =0.5
        SZ +3
        SP 3UP
        SK 4SIGN
        UA. ×W5
        KO. =1
        SZ 4SIGN
3UP)    UA. ×W5
        OD. =≡377.777.777.777
        SZ 5LARGE
        UA. ×W5
        DO. =1
        PA. ×W5
4SIGN)  UA. ×W0
        KO. =≡400.000.000.000
        AL. ×W5
        DO. =0
9BACK)  SK 0

C) COMPARE returns in A a word with the sign of x - y, and plus zero if they are equal. It keeps x
C) and y.
*COMPARE) DO ×BACK
        PA 9BACK
        UM. ×W0
        MN. ×W2
        SZ +2
        SP 1ALIKE
        UA. ×W0
        SZ +2
        SK 9BACK
        OD. ×W2
        SK 9BACK
1ALIKE) UA ×W1
        OD ×W3
        SZ +2
        SK 2SIZE
        DA. ×W0
        OA. ×W2
        SZ +2
        SK 2SIZE
        DA. ×W1
        OA. ×W3
2SIZE)  PA. ×W4
        UA. ×W0
        SP +4
        UA. =0
        OD. ×W4
        SK 9BACK
        UA. ×W4
9BACK)  SK 0

C) NEGATE changes the sign of x, which is a real or a wide number.
*NEGATE) DO ×BACK
        PA 9BACK
        UA. =0
        OD. ×W0
        PA. ×W0
9BACK)  SK 0

C) SIZE drops its sign.
*SIZE)  DO ×BACK
        PA 9BACK
        UA. =0
        DA. ×W0
        PA. ×W0
9BACK)  SK 0

C) FIRST returns its first word, which has its sign.
*FIRST) DO ×BACK
        PA 9BACK
        UA. ×W0
9BACK)  SK 0
