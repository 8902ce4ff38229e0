C) SUMS A BLOCK THROUGH B, AND AGAIN BY REWRITING THE ADDRESS OF AN INSTRUCTION
1ROUND) UB =99
        UA. =0
2TERM)  DO. BLOCK+
        PA. COPY+
        SB =0
        BB =1
        SK 2TERM
        UA =(UA. BLOCK)
3NEXT)  PA 4LOAD
4LOAD)  UA. BLOCK
        DO. TOTAL
        PA. TOTAL
        UA 4LOAD
        OD =(UA. BLOCK(198))
        SP 1ROUND
        UA 4LOAD
        DO 5STEP
        SK 3NEXT
5STEP)  SS 2
        WYM. BLOCK, 100
        WYM. COPY, 100
