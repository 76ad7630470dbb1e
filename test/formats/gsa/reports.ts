export const shipments = `H,ZKLM,GD,20241
D,ZKLM,GD,HHG,201700123,R5512          ,20240220,N0771   ,G,20240205,20240212,008,OH00,45208,MA00,02134,004320,0836,055,00888700,00399915,DUNMARROW      
D,ZKLM,GD,POV,RXQ48TY12,R5513          ,20240318,31940022,V,20240226,20240305,008,MT00,59405,AN00,99501,000000,2080,040,00210000,00126000,O'HALLOW       
T,ZKLM,GD,20241,0002,0001098700,0000525915
`;

export const claims = `C,ZKLM,GD,0002,20242
C,ZKLM,GD,HHG,RXQ48TY12,Q7-P9126XXXXXXX,PP1234XX,G,20240601,20240622,021,002300,001600,${'X'.repeat(30)},O'HALLOWXXXXXXX,012345678
C,ZKLM,GD,POV,201700123,135895XXXXXXXXX,PP204412,V,20240401,20240601,061,000500,000250,${'C11'.padEnd(30, 'X')},CAZIMIRXXXXXXXX,012345678
`;

/** As a spreadsheet saves it again: numbers lose their zeros and blanks, and short rows gain cells. */
export function resaved(text) {
  const rows = text
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
  const width = Math.max(...rows.map(({ length }) => length));
  const cells = (row) => Array.from({ length: width }, (_, at) => (row[at] ?? '').replace(/^0*(\d+) *$/, '$1'));
  return rows.map((row) => `${cells(row)}\r\n`).join('');
}
