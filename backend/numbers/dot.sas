C) The exact dot product. An accumulator is 163 long words: LOW, HIGH, a count of terms, and 160
C) signed digits. Digit i counts 2 to the 28i - 2324, which spans all products of two reals with 108
C) places to spare. Only the digits from LOW up to but not including HIGH are in use, and only they
C) are ever touched, so an accumulator is cleared by setting HIGH to 0. A digit has 28 places and
C) room for 7 more, so carries wait for 30 terms. An accumulator is named by the number of its first
C) long word, as B counts them. ×W0 to ×W7 are lost.

C) EXTEND brings the digits from FROM up to TO of the accumulator ×ACC into use.
*EXTEND) DO ×BACK
        PA 9BACK
        WYM. ×ACC, 1
        UB. ×ACC
        UA. 2+
        SZ +2
        SK 1LOWER
        PA. 4+
        UA. FROM
        PA. 0+
        PA. 2+
1LOWER) UA. FROM
        OD. 0+
        SP 2RAISE
        UA. 0+
        OD. =1
        PA. 0+
        DB. 0+
        PM. 6+
        UB. ×ACC
        SK 1LOWER
2RAISE) UA. 2+
        OD. TO
        SP 9BACK
        DB. 2+
        PM. 6+
        UB. ×ACC
        UA. 2+
        DO. =1
        PA. 2+
        OD. =160
        SP +2
        SK 2RAISE
        .SS 1011        // the exact sum has outgrown its accumulator
9BACK)  SK 0

C) DOTSIGN passes the carries of the accumulator B upwards, and returns its first digit that is not
C) zero, or zero.
*DOTSIGN) DO ×BACK
        PA 9BACK
        FUN EXTEND
        PB. ×ACC
        UA. 2+
        SZ 9BACK
        PM. 4+
        PM. ×W4
        DO. ×ACC
        OD. =1
        PA. ×W5
        DB. 0+
1DIGIT) UA. 6+
        DO. ×W4
        PW 28
        PA. ×W4
        KO. =≡400.000.000.000
        LW 28
        PA. 6+
        SB. ×W5
        DB =1
        SK 1DIGIT
        UA. ×W4
        SZ 2TOP
        PA. 8+
        UB. ×ACC
        UA. 2+
        DO. =1
        PA. 2+
        OD. =160
        SP 4FULL
2TOP)   UB. ×ACC
        DB. 2+
        UA. 4+
        SZ 3DROP
9BACK)  SK 0
3DROP)  UB. ×ACC
        UA. 2+
        OD. =1
        PA. 2+
        OD. 0+
        SZ +2
        SK 2TOP
        PA. 2+
        SK 9BACK
4FULL)  .SS 1011        // the exact sum has outgrown its accumulator

C) DOTADD adds x to the accumulator B.
*DOTADD) DO ×BACK
        PA *DOTMUL:9BACK
        UA. =0.5
        PA. ×W2
        UA =1
        PA. ×W3
        SK *DOTMUL:1TERM

C) DOTMUL adds x times y. It shifts x to the digits' boundaries and cuts it in three, and cuts y in
C) two. The pieces of y lie at the left of their words, so a product leaves one digit in A and the
C) next lower one at the left of M. Multiplying by 2 to the 28 brings that into A, with its sign.
*DOTMUL) DO ×BACK
        PA 9BACK
1TERM)  PB. ×ACC
1NAMED) UM. ×W0
        MN. ×W2
        SZ 9BACK
        UA =-2212
        OD ×W1
        OD ×W3
        PW 53
        DZ. =-28
        PM. *EXTEND:FROM
        PA. ×W4
        UB. ×W4         // MINUS THE PLACES OF X'S FIRST PIECE
        UA. ×W0
        PW 35+
        PA. ×W7         // X'S FIRST PIECE
        PM. ×W6
        UA. ×W1
        KO. =262143
        LW 17
        PW 35+
        AL. ×W6
        PW 7
        PA. ×W6         // ITS SECOND
        MN. =268435456
        PA. ×W0         // ITS THIRD
2RANGE) UB. ×ACC
        UA. *EXTEND:FROM
        OD. 0+
        SP +2
        SK 5EXTEND
        UA. 2+
        OD. *EXTEND:FROM
        OD. =5
        SP 3COUNT
5EXTEND) UA. *EXTEND:FROM
        DO. =5
        PA. *EXTEND:TO
        UA +0
        SK *EXTEND
3COUNT) UA. 4+
        DO. =1
        PA. 4+
        OD. =31
        SP 6CARRY
        DB. *EXTEND:FROM
        UA. ×W2
        KO. =≡777.777.777.600
        PA. ×W1         // Y'S FIRST PIECE
        UA. ×W3
        KO. =262143
        PW 18
        AL. ×W2
        PW 7
        PM. ×W3         // ITS SECOND
        MN. ×W0
        PA. ×W4         // ×W4 AND ×W5 GATHER THE NEXT TWO DIGITS
        MN. =268435456
        DO. 6+
        PA. 6+
        UM. ×W3
        MN. ×W6
        PA. ×W5
        MN. =268435456
        DO. ×W4
        PA. ×W4
        UM. ×W1
        MN. ×W0
        DO. ×W5
        PA. ×W5
        MN. =268435456
        DO. ×W4
        DO. 8+
        PA. 8+
        UM. ×W3
        MN. ×W7
        PA. ×W4
        MN. =268435456
        DO. ×W5
        PA. ×W5
        UM. ×W1
        MN. ×W6
        DO. ×W4
        PA. ×W4
        MN. =268435456
        DO. ×W5
        DO. 10+
        PA. 10+
        UM. ×W1
        MN. ×W7
        DO. 14+
        PA. 14+
        MN. =268435456
        DO. ×W4
        DO. 12+
        PA. 12+
9BACK)  SK 0
6CARRY) UA +0
        SK *DOTSIGN
        SK 2RANGE

C) DOTRUN adds ×W4 products, each times the 1 or -1 in ×W5, to the accumulator B. The first factors
C) lie from the long word numbered ×W0 on, ×W1 words apart. ×W2 and ×W3 tell the same of the second.
*DOTRUN) DO ×BACK
        PA 9BACK
        PB. ×ACC
        UA. ×W0
        UM. ×W1
        PA. LEFT
        PM. LEFTSTEP
        UA. ×W2
        UM. ×W3
        PA. RIGHT
        PM. RIGHTSTEP
        UA. ×W4
        UM. ×W5
        PA. COUNT
        PM. SIGN
        UA =(SK 1NEXT)
        PA *DOTMUL:9BACK
1NEXT)  UA. COUNT
        OD. =1
        SP +2
9BACK)  SK 0
        PA. COUNT
        UB. LEFT
        UM. 0+
        MN. SIGN
        PM. ×W0
        UM. 2+
        PM. ×W1
        DB. LEFTSTEP
        PB. LEFT
        UB. RIGHT
        UA. 0+
        UM. 2+
        PA. ×W2
        PM. ×W3
        DB. RIGHTSTEP
        PB. RIGHT
        SK *DOTMUL:1NAMED

C) DOTSUM adds the accumulator ×W0, times the 1 or -1 in ×W1, to the accumulator B. The two may be
C) the same.
*DOTSUM) DO ×BACK
        PA 9BACK
        PB. ×W2
        UB. ×W0
        UA +0
        SK *DOTSIGN
        SZ 9BACK
        UB. ×W0
        UA. 0+
        PA. *EXTEND:FROM
        PA. ×W3
        UA. 2+
        PA. *EXTEND:TO
        UA. ×W2
        PA. ×ACC
        UA +0
        SK *EXTEND
1DIGIT) UB. ×W0
        DB. ×W3
        UM. 6+
        MN. ×W1
        LW 35
        UB. ×W2
        DB. ×W3
        DO. 6+
        PA. 6+
        UA. ×W3
        DO. =1
        PA. ×W3
        OD. *EXTEND:TO
        SP +2
        SK 1DIGIT
        UB. ×W2
        UA +0
        SK *DOTSIGN
9BACK)  SK 0

C) DOTROUND rounds the accumulator ×W0 to a real, as B says. It gives all digits one sign, and joins
C) the first three.
*DOTROUND) DO ×BACK
        PA *ROUND:9BACK
        PB ×MODE
        UB. ×W0
        UA +0
        SK *DOTSIGN
        SZ *ROUND:0ZERO
        KO. =≡400.000.000.000
        PA. ×SIGN
        AL. =1
        PA. ×W1
        AL. =268435456
        OD. ×W1
        PA. ×W2
        UB. ×ACC
        UA. 2+
        DO. ×ACC
        OD. =1
        PA. ×W5
        DB. 0+
1BORROW) UA. 6+
        SZ 1NEXT
        UM. 6+
        MN. ×W1
        SP 1NEXT
        UA. 6+
        DO. ×W2
        PA. 6+
        UA. 8+
        OD. ×W1
        PA. 8+
1NEXT)  SB. ×W5
        DB =1
        SK 1BORROW
        UA =(SK 2THREE)
        PA *DOTSIGN:9BACK
        SK *DOTSIGN:2TOP
2THREE) UB. ×ACC
        UA. 2+
        PA. *EXTEND:TO
        OD. =3
        PA. *EXTEND:FROM
        UA +0
        SK *EXTEND
        UA. ×ACC
        DO. *EXTEND:FROM
        PA. ×W5
        PM. ×W4         // WHETHER ANY LOWER DIGIT IS NOT ZERO
        UB. ×ACC
        DB. 0+
3LOWER) SB. ×W5
        SK 3MORE
        SK 3MORE
        UA. 6+
        PA. ×W1
        UA. 8+
        PA. ×W2
        UA. 10+
        KO. =≡377.777.777.777
        LW 7
        UB =14
        OD. =2097152
        SP +5
        DO. =2097152
        LW 14
        UB =0
        SK +2
        DO. =2097152
        PA. ×W3
        UA. ×W1
        PW 0+
        PA. ×W1
        KO. =0
        LW 35
        AL. ×W4
        SZ +2
        UA. =1
        AL. ×W1
        PA. ×W1
        UA. ×W2
        PW 7+
        AL. ×W3
        PA. ×W3
        KO. =0
        LW 35
        AL. ×W1
        KO. =≡377.777.777.777
        PW 35
        DA. ×W3
        PM. ×W1
        PA. ×W3
        UM. *EXTEND:TO
        MN. =28
        PM. ×W5
        DB. ×W5
        BB =2338
        UA. ×W3
        UM. ×W1
        SK *ROUND:1ANY
3MORE)  UA. 6+
        AL. ×W4
        PA. ×W4
        DB =1
        SK 3LOWER

C) DOTBOUNDS rounds the accumulator ×W0 to the tightest interval, in ×W0 to ×W3.
*DOTBOUNDS) DO ×BACK
        PA 9BACK
        UB =1
        UA +0
        SK *DOTROUND
        UA. ×W0
        UM. ×W1
        PA. FIRST
        PM. SECOND
        UA. ×ACC
        PA. ×W0
        UB =-1
        UA +0
        SK *DOTROUND
        UA. FIRST
        UM. SECOND
        PA. ×W2
        PM. ×W3
9BACK)  SK 0
