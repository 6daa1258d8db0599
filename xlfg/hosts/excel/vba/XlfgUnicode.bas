' Text in any language, whatever the code page of Windows is.
Option Explicit
Option Private Module

#If Mac = 0 Then
Private Declare PtrSafe Function MessageBoxW Lib "user32" (ByVal owner As LongPtr, ByVal message As LongPtr, ByVal caption As LongPtr, ByVal style As Long) As Long
#End If

' On Windows, MsgBox shows ? for each letter outside the ANSI code page.
Public Sub XlfgSay(ByVal message As String, ByVal style As Long)
#If Mac Then
    MsgBox message, style, "xlfg"
#Else
    Dim caption As String
    caption = "xlfg"
    MessageBoxW Application.Hwnd, StrPtr(message), StrPtr(caption), style
#End If
End Sub

' Modules are stored in a code page, so generated text holds ~ and four hex digits for a character beyond ASCII.
Public Function XlfgText(ByVal escaped As String) As String
    Dim parts As Variant, place As Long
    parts = Split(escaped, "~")
    For place = 1 To UBound(parts)
        parts(place) = ChrW(CLng("&H" & Left$(parts(place), 4))) & Mid$(parts(place), 5)
    Next
    XlfgText = Join(parts, "")
End Function
