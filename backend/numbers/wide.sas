C) Wide numbers, in which the elementary functions are worked out: 68 digits, and an exponent
C) without limits in practice. The first word is a real's first word, the second has 33 more digits
C) as a plus integer, the third is the exponent. The operands are x in ×W0 to ×W2 and y in ×W3 to
C) ×W5. The result replaces x. Results are cut off, not rounded. A product or quotient is within 2
C) to the -63 of its size. A sum is within 2 to the -66 of the larger operand's size. A sum that
C) loses no digit in alignment or carry is exact, and so is a product of two numbers whose second
C) words are zero. Exponents must stay within the ZAM-2's B register, below 131072.

C) WIDE normalises the size in A:M, whose exponent is in B and whose sign bit is in SIGN.
*WIDE)  DO ×BACK
        PA 9BACK
        WYM. SIGN, 1
1ANY)   OD. =0.5
        SP 2HALF
        DO. =0.5
        LW 1
        BB =1
        OD. =0.5
        SP 2HALF
        DO. =0.5
        SZ 1WORD
1FOUR)  OD. =0.0625
        SP 1FEW
        DO. =0.0625
        LW 4
        BB =4
        SK 1FOUR
1WORD)  LW 35
        BB =35
        SZ 0ZERO
        SK 1FOUR
1FEW)   DO. =0.0625
        SK 1ANY
0ZERO)  UB =0
        UA. =0
        SK +3
2HALF)  DO. =0.5
        AL. SIGN
        PA. ×W0
        KO. =0
        LW 33
        PA. ×W1
        PB. ×W2
9BACK)  SK 0

C) WIDEN makes a wide number of the real in ×W0 and ×W1.
*WIDEN) DO ×BACK
        PA 9BACK
        UA. ×W1
        PW 18
        PA. ×W2
        KO. =0
        LW 33
        PA. ×W1
9BACK)  SK 0

C) WSUB subtracts y.
*WSUB)  DO ×BACK
        PA *WIDE:9BACK
        UA. =0
        OD. ×W3
        PA. ×W3
        SK *WADD:1ADD

C) WADD adds, in the way of RADD.
*WADD)  DO ×BACK
        PA *WIDE:9BACK
1ADD)   UA. ×W3
        SZ *WIDE:9BACK
        UA. ×W0
        SZ 1SWAP
        UA. ×W2
        OD. ×W5
        SP 2ORDER
1SWAP)  UA. ×W0
        UM. ×W3
        PA. ×W3
        PM. ×W0
        UA. ×W1
        UM. ×W4
        PA. ×W4
        PM. ×W1
        UA. ×W2
        UM. ×W5
        PA. ×W5
        PM. ×W2
        SK 1ADD
2ORDER) PA. ×W6
        OD. =69
        SP *WIDE:9BACK
        UB. ×W6
        UA. ×W4
        PW 33
        DA. ×W3
        PW 0+
        PA. ×W6
        KO. =0
        LW 33
        PA. ×W7
        UB. ×W2
        UA. ×W0
        KO. =≡400.000.000.000
        PA. *WIDE:SIGN
        UM. ×W0
        MN. ×W3
        SP 3SUM
        UA. ×W1
        DO. =0.25
        OD. ×W7
        PW 33
        OD. =1
        DA. ×W0
        OD. ×W6
        SP *WIDE:1ANY
        SK 1SWAP
3SUM)   UA. ×W1
        DO. ×W7
        PW 33
        OD. =0.5
        DA. ×W0
        OD. =0.5
        DO. ×W6
        SP +3
        DO. =0.5
        SK *WIDE:2HALF
        PW 1
        DB =1
        SK *WIDE:2HALF

C) WMUL multiplies, from the three largest partial products.
*WMUL)  DO ×BACK
        PA *WIDE:9BACK
        UB. ×W2
        DB. ×W5
        UM. ×W1
        MN. ×W3
        PA. ×W6
        UM. ×W4
        MN. ×W0
        KO. =≡377.777.777.777
        DA. ×W6
        PA. ×W6
        UM. ×W0
        MN. ×W3
        PA. ×W7
        KO. =≡400.000.000.000
        PA. *WIDE:SIGN
        KO. =0
        LW 33
        DO. ×W6
        PW 33
        DA. ×W7
        SK *WIDE:1ANY

C) WDIV divides by y's first word, and corrects the quotient by the remainder and y's second word.
*WDIV)  DO ×BACK
        PA *WIDE:9BACK
        UB. ×W2
        BB. ×W5
        DB =1
        UM. ×W0
        MN. ×W3
        KO. =≡400.000.000.000
        PA. *WIDE:SIGN
        UA. =0
        DA. ×W3
        SZ 1BYZERO
        PA. ×W3
        UA. ×W1
        PW 33
        DA. ×W0
        PW 1
        DZ. ×W3
        PM. ×W6
        PA. ×W7
        MN. ×W4
        PA. ×W4
        UA. ×W7
        PW 2
        OD. ×W4
        UM. =0
        DZ. ×W3
        PM. ×W7
        UA. ×W7
        DO. =0.5
        PW 33
        OD. =2
        DO. ×W6
        SK *WIDE:1ANY
1BYZERO) .SS 1012
