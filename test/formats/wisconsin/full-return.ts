/** A return that uses all six tables. */
export const fileName = '12345678902025041a01.xml';

const payment = (name) => `<${name}><Checking>X</Checking><RoutingTransitNumber>123456780</RoutingTransitNumber>
<BankAccountNumber>99887766554</BankAccountNumber><PaymentAmount>310.25</PaymentAmount><AccountHolderType>1</AccountHolderType>
<AddendaRecord><TaxTypeCode><FTACode>050</FTACode><StateTaxTypeCode>05000</StateTaxTypeCode></TaxTypeCode>
<TaxPeriodEndDate>2024-06-30</TaxPeriodEndDate><TXPAmount><SubAmountType>T</SubAmountType><SubAmount>310.25</SubAmount></TXPAmount></AddendaRecord>
<NotIATTransaction>X</NotIATTransaction></${name}>`;

export const fullReturn = `<?xml version="1.0" encoding="UTF-8"?>
<MotorFuelsFiling stateSchemaVersion="WIMFETV4.0">
<SubmissionId>12345678902025041a01</SubmissionId>
<MotorFuelsHeader><Jurisdiction>WI</Jurisdiction><Timestamp>2025-02-10T08:15:00Z</Timestamp>
<TaxPeriodBeginDate>2025-01-01</TaxPeriodBeginDate><TaxPeriodEndDate>2025-01-31</TaxPeriodEndDate><TaxYear>2025</TaxYear>
<PaidPreparerInformation><PTIN>P01234567</PTIN><StateEIN>77</StateEIN><PreparerPersonName>Ines Dunmarrow</PreparerPersonName>
<PreparerUSAddress><AddressLine1Txt>4 Heron Way</AddressLine1Txt><CityNm>Ember</CityNm><StateAbbreviationCd>WI</StateAbbreviationCd><ZIPCd>53001</ZIPCd></PreparerUSAddress>
<Phone>6085550101</Phone></PaidPreparerInformation>
<Originator><EFIN>012345</EFIN><OriginatorTypeCd>ERO</OriginatorTypeCd><PractitionerPIN><EFIN>012345</EFIN><PIN>55512</PIN></PractitionerPIN></Originator>
<SoftwareId>LINDENSOFT</SoftwareId>
<InternetProtocol><IPAddress><IPv4AddressTxt>192.0.2.7</IPv4AddressTxt></IPAddress><IPTimestamp>2025-02-10T02:15:00-06:00</IPTimestamp></InternetProtocol>
<SignatureOption><SignatureDocument referenceDocumentId="d1">Retain</SignatureDocument></SignatureOption>
<Filer><FEIN>390000001</FEIN><StateLicenseNumber>540123456789001</StateLicenseNumber><Name>Basalt Fuels</Name><Signature><AuthorCode>k</AuthorCode></Signature></Filer>
<Contact typeOfContact="General"><Name>Jory Cazimir</Name><Department>Tax</Department></Contact><Contact><Name>Anouk Fennimore</Name></Contact>
<Address typeOfAddress="Both"><CanadianAddress><AddressLine1>9 Drift Road</AddressLine1><City>Fallow</City><Province>ON</Province><PostalCode>K1A0B1</PostalCode></CanadianAddress></Address>
</MotorFuelsHeader>
<TerminalOperatorReport reportUOM="Gallons" reportCurrency="USD"><ReportID>T1</ReportID><TerminalCode>T39WI9901</TerminalCode>
<TerminalReportDetails inventoryUOM="Net"><ProductCode>065</ProductCode><GainLoss>-12</GainLoss></TerminalReportDetails>
<TerminalReportDetails><ProductCode>160</ProductCode></TerminalReportDetails>
<TerminalPositionHolderReport><PositionHolder><FEIN>390000002</FEIN></PositionHolder>
<ProductCode>065</ProductCode><PositionHolderInventory><PHBeginningInentory>5</PHBeginningInentory><PHEndingInventory>7</PHEndingInventory></PositionHolderInventory>
<ProductCode>160</ProductCode><PositionHolderInventory><PHEndingInventory>8</PHEndingInventory></PositionHolderInventory></TerminalPositionHolderReport>
<TerminalOperatorSchedule><ScheduleCode>15B</ScheduleCode><ProductCode>065</ProductCode><Mode>J</Mode><DocumentNumber>T-1</DocumentNumber><ReceivedShippedDate>2025-01-01</ReceivedShippedDate>
<Destination><County>Juniper</County><State>IL</State></Destination><Net>100</Net><PositionHolder><FEIN>390000002</FEIN></PositionHolder></TerminalOperatorSchedule>
<TaxOrFee><Penalty>1.50</Penalty></TaxOrFee><TotalDue>2</TotalDue></TerminalOperatorReport>
<SupplierReport reportUOM="Liters" reportCurrency="CAD"><ReportID>S1</ReportID>
<SupplierReportDetails><ProductCode>065</ProductCode><Inventory inventoryUOM="Gross"><Transfers>3</Transfers></Inventory>
<TaxOrFeeAmount taxOrFeeItem="Tax">30.90</TaxOrFeeAmount><CreditAmount creditAmountItem="a">1.00</CreditAmount><CreditAmount creditAmountItem="b">2.00</CreditAmount></SupplierReportDetails>
<SupplierSchedule><ScheduleCode>5A</ScheduleCode><ProductCode>065</ProductCode><Mode>J</Mode><DocumentNumber>S-1</DocumentNumber><ReceivedShippedDate>2025-01-31</ReceivedShippedDate>
<Origin><TerminalCode>T41MN9902</TerminalCode></Origin><Destination><State>WI</State></Destination><Purchaser><SSN>900112222</SSN><Name>Hollis Galloglass</Name></Purchaser><Net>-200</Net><Value>12.34</Value></SupplierSchedule>
<TotalTaxOrFeeAmount>30.90</TotalTaxOrFeeAmount></SupplierReport>
<CarrierReport reportUOM="Gallons" reportCurrency="USD">
<CarrierSchedule><ScheduleCode>14B</ScheduleCode><ProductCode>160</ProductCode><Mode>R</Mode><DocumentNumber>C-1</DocumentNumber><Origin><Province>ON</Province><Country>CA</Country></Origin>
<DeliveredTo><CBN>800000001</CBN><Address><USAddress><AddressLine1>2 Amber Street</AddressLine1><State>WI</State><ZIPCode>530011234</ZIPCode></USAddress></Address></DeliveredTo><Gross>300</Gross></CarrierSchedule>
</CarrierReport>
<FinancialTransaction>${payment('StatePayment')}${payment('EstimatedPayments')}</FinancialTransaction>
</MotorFuelsFiling>
`;
