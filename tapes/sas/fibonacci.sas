C) THE LARGEST FIBONACCI NUMBER THAT FITS A WORD, FOUND BY THE OVERFLOW INDICATOR
1GO)    UA =(LW 35)     // IN BINARY SCALE 35 A WORD IS A WHOLE NUMBER
        PA ×LEFT
        UA. =1
2NEXT)  PA. NEW
        DO. OLD
        SN 3FULL
        UM. NEW
        PM. OLD
        SK 2NEXT
3FULL)  UA +0           // A CALL LEAVES ITS TRACK IN A
        SK *TEXT
        TEK /THE LAST ONE IS/
        UA. NEW
        PA. ×W0
        UA =-1          // NO DECIMALS, AND NO MORE COLUMNS THAN IT NEEDS
        PA ×W1
        PA ×W1(1)
        UA +0
        SK *PRINT
        PP =30
        PP =13
        SS 1GO
        STA 1GO
