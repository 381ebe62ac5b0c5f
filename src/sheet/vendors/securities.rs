//! The words by which any list says what a line is, squashed.

use super::Words;

/// Headings of a security's name, after the common ones for a ticker.
pub const DESCRIPTION: Words = Words(
    "symbool financialinstrument description securitydescription investmentname securityname \
     fundname investment holding product produkt produit producto prodotto bezeichnung wertpapier \
     libellé titolo namn 銘柄コード 銘柄 证券代码 종목코드",
);
/// The same for those that are headings of a ticker too.
pub const NAME: Words = Words("name company companyname");
pub const SECURITY_TYPE: Words = Words(
    "securitytype assettype assetcategory assetclass instrumenttype producttype sectype type \
     anlageklasse gattung wertpapierart",
);
pub const EXCHANGE: Words = Words(
    "listingexchange listingexch primaryexchange exchange exch exchangecode mic market venue börse \
     börsenplatz handelsplatz bourse bolsa mercado beurs 市場 市场 交易所",
);
/// A fund gives the currency of its own accounts beside that of the market.
pub const CURRENCY: Words = Words(
    "marketcurrency marktwährung localcurrency tradingcurrency instrumentcurrency pricecurrency \
     currency currencyprimary currencycode curcdd curcdm ccy curr währung whg devise divisa moneda valuta waluta \
     通貨 币种 통화",
);
/// Headings that a stock leaves blank, and an option fills.
pub const OPTION_TERMS: Words = Words("strike strikeprice putcall callput optiontype basispreis");
/// The same for anything that ends on a day.
pub const EXPIRY: Words =
    Words("expiry expirydate expiration expirationdate maturity maturitydate verfall fälligkeit");
pub const MULTIPLIER: Words = Words("multiplier mult contractsize");

/// Words in the description of an option.
pub const CALL_OR_PUT: Words = Words("call put calls puts");
pub const MONTHS: Words = Words("jan feb mar apr may jun jul aug sep oct nov dec");
