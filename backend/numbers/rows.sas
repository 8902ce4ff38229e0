C) The inner loop of Gaussian elimination.

C) RLESS takes a multiple of ×W4 reals off as many others. The factor is in ×W5 and ×W6. Those that
C) change lie from the long word numbered ×W0 on, ×W1 words apart, which is not 0. ×W2 and ×W3 tell
C) the same of the others. The results are those of RMUL and RSUB, to nearest. The product is formed
C) as in RMUL and rounded in place, and RMUL is called only where that would take more care.
*RLESS) DO ×BACK
        PA 9BACK
        UA. ×W4
        OD. =1
        SP +2
        SK 9BACK
        PW 35
        MN. ×W1
        LW 35
        DO. ×W0
        PA. LAST
        UA. ×W1
        PA. TOSTEP
        UA. ×W2
        UM. ×W3
        PA. FROM
        PM. FROMSTEP
        UA. =0
        PA ×MODE
        OD. ×W5
        PA. FIRST       // MINUS THE FACTOR
        UA. ×W6
        PA. SECOND
        KO. =262143
        LW 15
        PA. LOWER       // ITS LAST 18 DIGITS, AS IN A WIDE NUMBER
        UA =(SK 4STORE)
        PA *ROUND:9BACK
        UB. ×W0
1NEXT)  PB. TO
        UB. FROM
        UA. 0+
        UM. 2+
        DB. FROMSTEP
        PB. FROM
        SZ 5SKIP
        PA. ×W2
        PM. ×W3
        UB ×W3
        DB SECOND
        UM. LOWER
        MN. ×W2
        PA. ×W5
        UA. ×W3
        KO. =262143
        PW 20
        MN. FIRST
        KO. =≡377.777.777.777
        DA. ×W5
        PA. ×W5
        UM. FIRST
        MN. ×W2
        PA. ×W6
        KO. =≡400.000.000.000
        PA. ×SIGN
        KO. =0
        LW 33
        DO. ×W5
        DO. =4
        PA. ×W5
        KO. =8184
        SZ 6CARE        // TOO NEAR A TIE TO TELL
        UA. ×W5
        PW 33
        DA. ×W6
        OD. =0.5
        SP 2HALF
        DO. =0.5
        LW 1
        BB =1
        SK +2
2HALF)  DO. =0.5
        AL. ×SIGN
        PA. ×W2
        KO. =0
        LW 18
        OK. ×W3
        OD. =262144
        SZ 6CARE        // THE ROUNDING CARRIES
        PB ×W3
        UA =-1022
        DA ×W3
        SP 6CARE        // NEAR AN END OF THE RANGE
3ADD)   UB. TO
        UA. 0+
        UM. 2+
        PA. ×W0
        PM. ×W1
        SK *RADD:1COMPARE
4STORE) UB. TO
        UA. ×W0
        UM. ×W1
        PA. 0+
        PM. 2+
4ON)    SB. LAST
        DB. TOSTEP
        SK 1NEXT
9BACK)  SK 0
5SKIP)  UB. TO
        SK 4ON
6CARE)  UB. FROM
        BB. FROMSTEP
        UA. 0+
        UM. 2+
        PA. ×W2
        PM. ×W3
        UA. FIRST
        UM. SECOND
        PA. ×W0
        PM. ×W1
        UB =0
        UA +0
        SK *RMUL
        UA. ×W0
        UM. ×W1
        PA. ×W2
        PM. ×W3
        UA =(SK 4STORE)
        PA *ROUND:9BACK
        SK 3ADD
