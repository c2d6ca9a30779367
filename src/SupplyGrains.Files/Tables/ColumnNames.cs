namespace SupplyGrains.Files;

/// <summary>The usual names of the columns that tables share, the likeliest first, as <see cref="Table.Plain"/> gives them.</summary>
internal static class ColumnNames
{
    public static string[] Date { get; } = Words("date salesdate saledate transactiondate orderdate invoicedate datum fecha data ds datetime timestamp day tag jour week weekstarting weekending month period time");

    public static string[] Week { get; } = Words("week weekno weeknumber isoweek kw");

    public static string[] Site { get; } = Codes("site store shop branch outlet machine ward warehouse depot dc plant facility location loc filiale standort magasin tienda");

    public static string[] Item { get; } = Codes("item sku product part article material stockcode upc ean gtin drug artikel produkt produit producto artículo articulo uniqueid");

    public static string[] Quantity { get; } = Words(
        "quantity qty demand units unitssold quantitysold qtysold soldqty salesqty salesquantity salesunits unitsales sold usage consumption issued issues menge anzahl absatz quantité quantite cantidad aantal");

    /// <summary>Words for a quantity that may also mean money.</summary>
    public static string[] LooseQuantity { get; } = Words("sales volume count orders amount value ventes ventas y");

    public static string[] OutOfStock { get; } = Words("outofstock stockout stockedout oos soldout isoutofstock isstockout stockoutflag oosflag outofstockflag");

    public static string[] InStock { get; } = Words("instock isinstock available isavailable");

    private static readonly HashSet<string> Totals = [.. Words("total totals grandtotal subtotal sum totalsales totalunits totalgeneral totalgénéral summe gesamt gesamtergebnis totaal totale")];

    private static readonly HashSet<string> Usual = [.. Date, .. Site, .. Item, .. Quantity, .. LooseQuantity];

    /// <summary>A column of an item table or a policy table, and what planners also call it.</summary>
    public static string[] WithSynonyms(string name) => [name, .. name switch
    {
        "reorder_point" => Words("rop reorderlevel min minimum minstock minlevel"),
        "order_up_to" => Words("orderuptolevel max maximum maxstock maxlevel parlevel"),
        "lead_time" => Words("leadtimedays leadtimeweeks leadtimemonths leadtimeindays leadtimeinweeks leadtimeinmonths lt deliverytime lieferzeit"),
        "price" => Words("unitprice itemprice costprice purchaseprice standardcost unitvalue preis prix precio"),
        "holding_cost" => Words("carryingcost"),
        "shortage_cost" => Words("stockoutcost penaltycost backordercost"),
        "order_cost" => Words("orderingcost setupcost"),
        "fill_rate" => Words("targetfillrate fillratetarget"),
        "min_order" => Words("moq minimumorder minorderqty minorderquantity minimumorderquantity"),
        "pack_size" => Words("pack casepack casesize ordermultiple"),
        "initial_stock" => Words("openingstock"),
        _ => [],
    }];

    public static bool IsUsual(string cell) => cell.Length <= 40 && Usual.Contains(Table.Plain(Table.WithoutUnit(cell)));

    public static bool IsTotal(string cell) => cell.Length <= 20 && Totals.Contains(Table.Plain(cell));

    public static string[] Words(string words) => words.Split(' ');

    // A code tells items apart better than a name does, so it comes first.
    private static string[] Codes(string words) =>
        [.. Words(words).SelectMany(word => Words(" id code no nr nbr num number ref refno key").Select(ending => word + ending)), .. Words(words).Select(word => word + "name")];
}
