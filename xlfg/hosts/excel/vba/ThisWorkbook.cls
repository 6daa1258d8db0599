Option Explicit

Private WithEvents host As Application

Private Sub Workbook_Open()
    Dim book As Object
    Set host = Application
    XlfgRegister
    For Each book In Application.Workbooks
        XlfgOpened book
    Next
End Sub

Private Sub host_WorkbookOpen(ByVal Wb As Workbook)
    XlfgOpened Wb
End Sub

' A workbook made from a template in the Start menu is new, not opened.
Private Sub host_NewWorkbook(ByVal Wb As Workbook)
    XlfgOpened Wb
End Sub

Private Sub host_WorkbookActivate(ByVal Wb As Workbook)
    XlfgActivated Wb
    XlfgRegister
End Sub

Private Sub host_SheetSelectionChange(ByVal Sh As Object, ByVal Target As Range)
    XlfgActivated Sh.Parent
End Sub
