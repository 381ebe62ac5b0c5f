//! The words of brokers' lots and histories, squashed. Each list runs from the most trusted down.

use super::Words;

pub const BOUGHT: Words = Words(
    "dateacquired acquireddate acquired acquisitiondate opendate openeddate dateopened opendatetime opened open \
     datebought bought boughton buydate purchasedate datepurchased purchased dateofpurchase lotdate tradedate \
     kaufdatum datedachat",
);
pub const SOLD: Words =
    Words("datesold solddate sold closeddate dateclosed saledate selldate disposaldate");
pub const UNIT_COST: Words = Words(
    "costshare costpershare costbasisshare costbasispershare costprice costbasisprice unitcost costperunit pricepaid \
     purchaseprice buyprice acquisitionprice averagecostbasis averagecost avgcost averageprice avgprice \
     einstandskurs kaufkurs prixderevient",
);
pub const TOTAL_COST: Words = Words(
    "adjustedcostbasis costbasistotal totalcostbasis totalcost costbasis costbasismoney bookcost einstandswert",
);
/// Of one share or of all.
pub const ANY_COST: Words = Words("cost basis");
pub const UNIT_PROCEEDS: Words = Words("proceedspershare saleprice sellprice pricesold");
pub const PROCEEDS: Words = Words("proceeds totalproceeds salesproceeds");
pub const DISALLOWED: Words = Words("disallowedloss washsaledisallowed");
/// These two are from Fewfolio's own list of lots.
pub const DAYS_ADDED: Words = Words("daysadded");
pub const REPLACEMENT: Words = Words("replacement");

pub const TRADE_DATE: Words = Words(
    "activitytradedate tradedate activitydate transactiondate rundate executiondate datetime date datum timestamp time",
);
pub const ACTION: Words = Words(
    "action transcode transactiontype activitytype buysell transaction activity side type operation \
     typ art umsatzart transaktion sens tipo soort actie direction",
);
pub const TRADE_PRICE: Words = Words(
    "tprice tradeprice executionprice purchaseprice priceshare pricepershare shareprice unitprice price kurs koers",
);
pub const TRADE_AMOUNT: Words = Words("netamount amount totalamount total betrag montant");
pub const AMOUNT_CURRENCY: Words = Words("currencytotal");
/// Parts of headings.
pub const FEE_PARTS: Words = Words("fee commission gebühr provision frais transactiekosten");
/// Parts of headings over a "Buy" or a "Sell" that is only advice.
pub const OPINION_PARTS: Words = Words("rating analyst recommend consensus signal opinion advice");
pub const STATUS: Words = Words("status orderstatus state");
/// Of an order that moved no shares.
pub const UNFILLED: Words = Words("cancelled canceled rejected failed expired storniert");
/// Rows of a statement that repeat a trade.
pub const REPEATED_TRADE: Words = Words("closedlot washsale");

// The words of actions. The first that an action has decides.
pub const BUY: Words = Words("buy bought purchase purchased bot b koop kauf achat compra");
pub const SELL: Words = Words("sell sold sale sld s verkoop verkauf vente venta");
pub const SPLIT: Words = Words("split splits spl spr aandelensplit");
pub const INCOME: Words =
    Words("dividend dividends div cdiv interest tax withholding payment gain cap");
/// Shares move, but it is neither a trade nor a split.
pub const OTHER: Words =
    Words("cancel cancelled transfer journaled merger spinoff spin distribution conversion");
/// Words that make such a move outward.
pub const OUTWARD: Words = Words("out outgoing deliver delivered acato");
