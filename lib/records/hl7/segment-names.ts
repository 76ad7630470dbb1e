/** The segments that HL7 defines, from version 2.1 to 2.9. */
const standard = new Set(
  `ABS ACC ADD ADJ AFF AIG AIL AIP AIS AL1 APR ARQ ARV AUT BHS BLC BLG BPO BPX BTS BTX BUI CDM CDO CER CM0 CM1 CM2 CNS
  CON CSP CSR CSS CTD CTI CTR DB1 DEV DG1 DMI DON DPS DRG DSC DSP DST ECD ECR EDU EQL EQP EQU ERQ ERR EVN FAC FHS FT1
  FTS GOL GP1 GP2 GT1 IAM IAR IIM ILT IN1 IN2 IN3 INV IPC IPR ISD ITM IVC IVT LAN LCC LCH LDP LOC LRL MCP MFA MFE MFI
  MRG MSA MSH NCK NDS NK1 NPU NSC NST NTE OBR OBX ODS ODT OH1 OH2 OH3 OH4 OM1 OM2 OM3 OM4 OM5 OM6 OM7 OMC ORC ORG ORO
  OVR PAC PCE PCR PD1 PDA PDC PEO PES PID PKG PM1 PMT PR1 PRA PRB PRC PRD PRT PSG PSH PSL PSS PTH PV1 PV2 PYE QAK QID
  QPD QRD QRF QRI RCP RDF RDT REL RF1 RFI RGS RMI ROL RQ1 RQD RX1 RXA RXC RXD RXE RXG RXO RXR RXV SAC SCD SCH SCP SDD
  SFT SGH SGT SHP SID SLT SPM SPR STF STZ TCC TCD TQ1 TQ2 TXA UAC UB1 UB2 URD URS VAR VND VTQ`.split(/\s+/),
);

export function isStandardSegment(type: string): boolean {
  return standard.has(type);
}

export function isHeader(type: string): boolean {
  return type === 'MSH' || type === 'BHS' || type === 'FHS';
}

const names = new Map<number, string>();

/** The segment name that a line begins with. Each name is made once, so that looking it up later is cheap. */
export function segmentNameIn(text: string): string | undefined {
  const [first, second, third] = [text.charCodeAt(0), text.charCodeAt(1), text.charCodeAt(2)];
  if (!(first < 128 && second < 128 && third < 128)) return undefined;
  const key = (first << 14) | (second << 7) | third;
  const known = names.get(key);
  if (known || !/^[A-Z][A-Z0-9]{2}/.test(text)) return known;
  // A property's name is interned, and compares with a literal by identity.
  const [name = ''] = Object.keys({ [text.slice(0, 3)]: true });
  names.set(key, name);
  return name;
}
