C) Printing characters. Between sentences the teleprinter is always in figure shift.

C) CHAR prints the six-bit character in the right half of ×W7, with a shift if it needs one.
C) Character 0 only goes back to figure shift. Uses ×W6.
*CHAR)  DO ×BACK
        PA 9END
        PG 4
        UA ×W7(1)
        KO =32
        OD CASE
        SZ 1SAME
        DO CASE
        PA CASE
        SZ +2
        UA =27
        PA ×W6
        PP ×W6
1SAME)  UA ×W7(1)
        SZ 9END
        PP ×W7(1)
9END)   SK 0
        LOC CASE

C) TEXT prints the TEK that follows the call, and comes back after it.
*TEXT)  DO ×BACK
        PA 9END
1WORD)  UA 9END
        DO =1
        PA 9END
        DO =28671               // from a jump past the word to a load of it
        PA +1
        UA 0
        AL. =131072             // a marker, which reaches the sign after three characters
2CHAR)  LC 6
        PA. ×W0
        KO. =63
        PA. ×W7
        UA +0
        SK *CHAR
        UA. ×W7
        SZ 9END
        UA. ×W0
        KO. =≡777.777.777.700
        SZ 1WORD
        SK 2CHAR
9END)   SK 0

C) SPACES prints as many spaces as the integer in ×W0 says.
*SPACES) DO ×BACK
        PA 9END
        PG 4
        UA ×W0
        SK +2
        PP =14
        OD =1
        SP -2
9END)   SK 0

C) LINES returns the carriage, and feeds as many lines as the integer in ×W0 says.
*LINES) DO ×BACK
        PA 9END
        PG 4
        PP =30
        UA ×W0
        SK +2
        PP =13
        OD =1
        SP -2
9END)   SK 0
