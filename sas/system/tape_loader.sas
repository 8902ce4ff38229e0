C) THE LOADER AT THE HEAD OF EVERY BINARY TAPE. IT COPIES THE TAPE'S WORDS TO THE DRUM.
C) A WORD OF ZERO ENDS THE BLOCKS. EACH BLOCK IS A COUNT, A DRUM ADDRESS AND THAT MANY WORDS.
C) STORED TAPES HOLD A COPY, SO A CHANGE HERE NEEDS A NEW FORMAT VERSION.

2)
1BLOCK) PG 2
        BT. 100         // THE COUNT
        UA. 100
        SZ 3CHECK
        BT. 102
        RB. 102
        DO. 102
        DO. 104         // THE CHECKSUM SO FAR
        PA. 104
2WORD)  PG 2
        BT. 102
        PG 1
        PP. 102
        UA. 104
        LC 1
        DO. 102
        PA. 104
        UA. 100
        OD. ONE
        PA. 100
        SZ 1BLOCK
        SK 2WORD
3CHECK) BT. 102
        UA. 102
        OD. 104
        SZ +2
        .SS 1000        // THE CHECKSUM IS WRONG
        SS 0
        LOC. ONE, 1
