<?xml version="1.0" encoding="UTF-8"?>
<MotorFuelsFiling stateSchemaVersion="WIMFETV4.0">
  <SubmissionId>15992674942025255405</SubmissionId>
  <MotorFuelsHeader>
    <Jurisdiction>WI</Jurisdiction>
    <Timestamp>2025-09-12T09:30:00Z</Timestamp>
    <TaxPeriodBeginDate>2025-08-01</TaxPeriodBeginDate>
    <TaxPeriodEndDate>2025-08-31</TaxPeriodEndDate>
    <SoftwareId>BATCHYARD1</SoftwareId>
    <Filer>
      <FEIN>514214037</FEIN>
      <StateLicenseNumber>540159926749401</StateLicenseNumber>
      <Name>Drift Fuels</Name>
    </Filer>
  </MotorFuelsHeader>
  <SupplierReport reportUOM="Gallons" reportCurrency="USD">
    <SupplierSchedule>
      <ScheduleCode>5A</ScheduleCode>
      <ProductCode>160</ProductCode>
      <Mode>J</Mode>
      <DocumentNumber>BL100001</DocumentNumber>
      <ReceivedShippedDate>2025-08-21</ReceivedShippedDate>
      <Origin>
        <TerminalCode>T39WI9982</TerminalCode>
      </Origin>
      <Destination>
        <City>Copper Falls</City>
        <State>WI</State>
      </Destination>
      <Carrier>
        <FEIN>657174792</FEIN>
        <Name>Juniper Energy</Name>
      </Carrier>
      <Seller>
        <FEIN>514214037</FEIN>
        <Name>Drift Fuels</Name>
      </Seller>
      <Purchaser>
        <FEIN>342175120</FEIN>
        <Name>Heron Works</Name>
      </Purchaser>
      <Net>2294</Net>
      <Gross>2308</Gross>
      <Billed>2294</Billed>
    </SupplierSchedule>
    <SupplierSchedule>
      <ScheduleCode>7</ScheduleCode>
      <ProductCode>228</ProductCode>
      <Mode>J</Mode>
      <DocumentNumber>BL100002</DocumentNumber>
      <ReceivedShippedDate>2025-08-17</ReceivedShippedDate>
      <Origin>
        <TerminalCode>T39WI9936</TerminalCode>
      </Origin>
      <Destination>
        <City>Linden Falls</City>
        <State>MN</State>
      </Destination>
      <Carrier>
        <FEIN>969891082</FEIN>
        <Name>Kestrel Holdings</Name>
      </Carrier>
      <Seller>
        <FEIN>514214037</FEIN>
        <Name>Drift Fuels</Name>
      </Seller>
      <Purchaser>
        <FEIN>971691913</FEIN>
        <Name>Basalt Haulage</Name>
      </Purchaser>
      <Net>8827</Net>
      <Gross>8846</Gross>
      <Billed>8827</Billed>
    </SupplierSchedule>
    <SupplierSchedule>
      <ScheduleCode>5A</ScheduleCode>
      <ProductCode>160</ProductCode>
      <Mode>J</Mode>
      <DocumentNumber>BL100003</DocumentNumber>
      <ReceivedShippedDate>2025-08-20</ReceivedShippedDate>
      <Origin>
        <TerminalCode>T39WI9918</TerminalCode>
      </Origin>
      <Destination>
        <City>Kestrel Falls</City>
        <State>WI</State>
      </Destination>
      <Carrier>
        <FEIN>313821653</FEIN>
        <Name>Basalt Energy</Name>
      </Carrier>
      <Seller>
        <FEIN>514214037</FEIN>
        <Name>Drift Fuels</Name>
      </Seller>
      <Purchaser>
        <FEIN>136615527</FEIN>
        <Name>Drift Works</Name>
      </Purchaser>
      <Net>6537</Net>
      <Gross>6595</Gross>
      <Billed>6537</Billed>
    </SupplierSchedule>
    <SupplierSchedule>
      <ScheduleCode>7</ScheduleCode>
      <ProductCode>065</ProductCode>
      <Mode>J</Mode>
      <DocumentNumber>BL100004</DocumentNumber>
      <ReceivedShippedDate>2025-08-13</ReceivedShippedDate>
      <Origin>
        <TerminalCode>T39WI9919</TerminalCode>
      </Origin>
      <Destination>
        <City>Drift Falls</City>
        <State>IL</State>
      </Destination>
      <Carrier>
        <FEIN>780287720</FEIN>
        <Name>Basalt Haulage</Name>
      </Carrier>
      <Seller>
        <FEIN>514214037</FEIN>
        <Name>Drift Fuels</Name>
      </Seller>
      <Purchaser>
        <FEIN>528398662</FEIN>
        <Name>Ember Fuels</Name>
      </Purchaser>
      <Net>8003</Net>
      <Gross>8015</Gross>
      <Billed>8003</Billed>
    </SupplierSchedule>
    <TotalQuantityReported>25661</TotalQuantityReported>
  </SupplierReport>
</MotorFuelsFiling>
