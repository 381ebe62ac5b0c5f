//! The words of brokers' exports, squashed. Each list runs from the most trusted down.

use super::Words;

/// The first word here and in `VALUE` is from Fewfolio's own list of orders.
pub const QUANTITY: Words = Words(
    "heldafter shares quantity qty units sharesheld unitsheld quantityheld qtyheld sharesowned sharequantity \
     numberofshares noofshares totalshares totalquantity availableunits position positionsize pos \
     stück stückzahl stk anzahl menge bestand quantité qté cantidad títulos quantità quantidade \
     aantal antal antall ilość 数量 保有数量 保有株数 股票余额 보유수량",
);
/// A currency may follow, as in "Value in EUR".
pub const VALUE: Words = Words(
    "worthafter marketvalue currentvalue mktval mktvalue curval positionvalue totalvalue value kurswert \
     marktwert wert valorisation valeur valor controvalore valore waarde marknadsvärde 評価額 市值 \
     amount",
);
/// Today's price, and never the price paid.
pub const LAST_PRICE: Words = Words(
    "lastprice currentprice marketprice markprice closeprice shareprice last closing price \
     aktuellerkurs slotkoers",
);
pub const SIDE: Words = Words("longshort side positiontype");
/// Headings that only a list of transactions has.
pub const TRANSACTION: Words = Words(
    "transactiontype transactiondate activitytype action buysell settlementdate settledate \
     transcode proceeds orderid",
);
/// The column that tells a position from the lots under it.
pub const DETAIL: Words = Words("datadiscriminator levelofdetail rowtype recordtype");
pub const LOT: Words = Words("lot taxlot");

/// Whole names of a line of cash.
pub const CASH: Words = Words(
    "cash cashbalance availablecash freecash totalcash cashtotal usdcash coreposition \
     pendingactivity moneyaccounts guthaben barmittel bargeld kontostand liquidität espèces \
     liquidités efectivo liquidità 現金 现金",
);
/// Parts of such a name.
pub const CASH_PARTS: Words = Words(
    "moneymarket moneymkt cashcash cashandcash cashequivalent cashaccount cashreserves \
     cashsweep banksweep depositsweep sweepaccount insureddeposit settlementfund geldmarkt",
);
/// A statement's closing balance, which is in no table of positions.
pub const CLOSING_CASH: Words = Words("endingcash endbarsaldo");
pub const TOTAL: Words = Words("total totals subtotal sum summe gesamt totaal totale 合計 合计");
/// The other words in the name of a total.
pub const TOTAL_OF: Words = Words(
    "account accounts portfolio positions holdings stocks equities securities investments value \
     grand sub all in of for depot",
);
/// The label, in a statement, of the currency that its summaries are in.
pub const BASE_CURRENCY: Words = Words("basecurrency basiswährung");

/// Parts of headings that only a person's own account has.
pub const PERSONAL_PARTS: Words =
    Words("heldafter account cost gain paid purchaseprice unrealized einstand targetweight");

/// American money-market funds have five letters that end in XX. One broker stars its own.
pub fn is_money_market_ticker(ticker: &str) -> bool {
    ticker.ends_with("**") || (ticker.len() == 5 && ticker.ends_with("XX"))
}
