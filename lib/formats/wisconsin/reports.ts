/** Tables 3, 4 and 5. */
import { atMostOne, element, recordElement, together, unitElement } from '../../records/xml/elements.ts';
import { oneOf } from '../../records/xml/fields.ts';
import {
  address,
  amount,
  checkbox,
  code,
  contact,
  day,
  dollars,
  inventoryUnit,
  location,
  participant,
  participantRows,
  quantity,
  shortText,
  terminalCode,
  words,
} from './types.ts';

const productCode = code.should('unusual-code', 'but should have three characters', ({ length }) => length === 3);
const volume = quantity.optional();

const opening = {
  '@reportUOM': oneOf(['Gallons', 'Liters']),
  '@reportCurrency': oneOf(['USD', 'CAD']),
  ReportID: words.optional(),
  NoActivity: checkbox.optional(),
  AmendedReason: oneOf(['Replace', 'Supplemental', 'Corrected']).optional(),
  ReportContact: contact.optional(),
};

const shipment = {
  ScheduleCode: code,
  ProductCode: productCode,
  Mode: code,
  DocumentNumber: shortText.optional(),
  ReceivedShippedDate: day.optional(),
  Origin: location.optional(),
  Destination: location.optional(),
};

const traders = { Carrier: participant.optional(), Seller: participant.optional(), Purchaser: participant.optional() };

const closing = {
  TotalQuantityReported: volume,
  TaxOrFee: element({
    TaxOrFeeCategory: words.optional(),
    TotalTaxOrFeeDue: dollars.optional(),
    Interest: dollars.optional(),
    Penalty: dollars.optional(),
  }).repeats(),
  TotalDue: dollars.optional(),
};

const terminalOperatorSchedule = unitElement(shipment, traders, {
  Net: volume,
  Gross: volume,
  PositionHolder: participant.optional(),
  ExchangePositionHolder: participant.optional(),
});

export const terminalOperatorReport = recordElement(
  opening,
  {
    TerminalCode: terminalCode,
    PropertyAcquiredDate: day.optional(),
    PropertySoldDate: day.optional(),
    InventoryDate: day.optional(),
    TerminalReportDetails: recordElement(inventoryUnit, {
      ProductCode: productCode,
      BeginningInventory: volume,
      GainLoss: volume,
      PhysicalEndingInventory: volume,
    }).repeats(),
    TerminalPositionHolderReport: recordElement(
      { PositionHolder: participant },
      together({
        ProductCode: productCode,
        PositionHolderInventory: element(inventoryUnit, {
          // So spelled in the schema.
          PHBeginningInentory: volume,
          PHTotalReceipt: volume,
          PHTotalDisbursement: volume,
          PHGainLoss: volume,
          PHEndingInventory: quantity,
        }),
      }),
    ).repeats(),
    TerminalOperatorSchedule: terminalOperatorSchedule.repeats(),
  },
  closing,
);

const supplierReportDetails = recordElement(
  {
    ProductCode: productCode,
    Inventory: element(inventoryUnit, {
      BeginningInventory: volume,
      Transfers: volume,
      PhysicalEndingInventory: volume,
      GainLoss: volume,
      CasualtyLoss: volume,
      ProductTransferDisbursement: volume,
      ProductTransferReceipt: volume,
    }).optional(),
    TaxOrFeeAmount: element({ '@taxOrFeeItem': words, '#text': amount }).repeats(),
  },
  atMostOne({
    CreditAmount: element({ '@creditAmountItem': words, '#text': amount }).repeats(),
    CreditQuantity: element({ '@creditQuantityItem': words, '#text': quantity }).repeats(),
  }),
  { BadDebtAmount: element({ '@badDebtItem': words, '#text': amount }).repeats() },
  atMostOne({
    GeneralAmount: element({ '@generalAmountItem': words, '#text': amount }).repeats(),
    GeneralQuantity: element({ '@generalQuantityItem': words, '#text': quantity }).repeats(),
  }),
);

const supplierSchedule = unitElement(shipment, { RevisedDestination: location.optional() }, traders, {
  Net: volume,
  Gross: volume,
  Billed: volume,
  DiversionNumber: shortText.optional(),
  Value: amount.optional(),
});

export const supplierReport = recordElement(
  opening,
  {
    SupplierReportDetails: supplierReportDetails.repeats(),
    SupplierSchedule: supplierSchedule.repeats(),
    TotalTaxOrFeeAmount: element({ '@taxOrFeeItem': words.optional(), '#text': amount }).repeats(),
    TotalCreditAmount: element({ '@creditAmountItem': words.optional(), '#text': amount }).repeats(),
    TotalBadDebtAmount: element({ '@badDebtItem': words.optional(), '#text': amount }).repeats(),
    TotalGeneralAmount: element({ '@generalAmountItem': words.optional(), '#text': amount }).repeats(),
  },
  closing,
);

const carrierSchedule = unitElement(shipment, {
  RevisedDestination: location.optional(),
  Seller: participant.optional(),
  DeliveredTo: element(participantRows, { Address: address.optional() }).optional(),
  Net: volume,
  Gross: volume,
  DiversionNumber: shortText.optional(),
  Consignor: participant.optional(),
});

export const carrierReport = recordElement(opening, {
  CarrierSchedule: carrierSchedule.repeats(),
  TotalQuantityTransported: volume,
  Penalty: amount.optional(),
  TotalDue: amount.optional(),
});
