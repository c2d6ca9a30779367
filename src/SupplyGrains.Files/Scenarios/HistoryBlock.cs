namespace SupplyGrains.Files;

/// <summary>A scenario's <c>history</c>, and the matching of its sales to the scenario's sites.</summary>
internal sealed record HistoryBlock(YamlMap Map, string File, HistoryOptions Options, int ReplanEvery)
{
    public int Holdout => Options.Holdout;

    public static HistoryBlock Read(YamlMap map)
    {
        map.Label = "history";
        map.Require("file", "sales.csv");
        YamlMap? columns = map.Map("columns");
        var options = new HistoryOptions
        {
            DateColumn = columns?.Text("date"),
            SiteColumn = columns?.Text("site"),
            ItemColumn = columns?.Text("item"),
            QuantityColumn = columns?.Text("quantity"),
            OutOfStockColumn = columns?.Text("out_of_stock"),
            Period = map.Choice<PeriodUnit>("period"),
            DateOrder = map.Choice<DateOrder>("date_order"),
            Blanks = map.Choice<BlankCells>("blanks"),
            RepeatedRows = map.Choice<RepeatedRows>("repeated_rows"),
            Format = ReadFormat(map),
            Holdout = map.Integer("holdout", 0, 1_000_000) ?? 0,
        };
        var block = new HistoryBlock(map, map.Text("file") ?? "", options, map.Integer("replan_every", 1, 1_000_000) ?? 0);
        if (block is { ReplanEvery: > 0, Holdout: 0 })
        {
            map.Fail("replan_every", "replan_every sets how often the backtest plans again, and there is no backtest. Add a \"holdout\", or remove it.");
        }

        columns?.Done();
        map.Done();
        return block;
    }

    /// <summary>The keys beside a <c>file</c> that settle how it is written.</summary>
    public static TableOptions ReadFormat(YamlMap map) => new() { Sheet = map.Text("sheet"), Encoding = map.Text("encoding"), Decimal = map.Choice<DecimalMark>("decimal") };

    /// <summary>Null where the block names no file, which is an error already.</summary>
    public History? Load(FileFinder files, ReadingNotes notes)
    {
        History? history = File.Length == 0 ? null : HistoryReader.Read(files(File, Map.PlaceOf("file")), Options);
        notes.Include(history?.Assumptions ?? [], history?.Warnings ?? [], File);
        return history;
    }

    /// <summary>
    /// Puts the history's sites in place of <c>"*"</c>, and gives the sites that they drive a demand of 0 until it
    /// is fitted. Returns the series of those sites alone.
    /// </summary>
    public History Match(History history, List<Site> sites, Problems problems)
    {
        if (Holdout >= history.Periods)
        {
            Map.Fail("holdout", $"holdout {Holdout} leaves nothing to learn from: the history has {history.Periods} periods. Hold out fewer.");
        }

        if (history.Series[0].Site is null)
        {
            string? only = OnlySite(sites);
            history = history with { Series = [.. history.Series.Select(series => series with { Site = only })] };
        }

        HashSet<string> listed = [.. sites.Select(site => site.Id).Where(id => id != SiteReader.EveryOtherSite)];
        HashSet<string> selling = [.. history.Series.Select(series => series.Site).OfType<string>()];
        string[] unlisted = [.. selling.Except(listed).Order(NaturalOrder.Instance)];
        int star = sites.FindIndex(site => site.Id == SiteReader.EveryOtherSite);
        if (star >= 0)
        {
            Site pattern = sites[star];
            sites.RemoveAt(star);
            sites.InsertRange(star, unlisted.Select(id => pattern with { Id = id }));
        }
        else
        {
            foreach (string id in unlisted)
            {
                string near = Names.Suggest(id, listed.Except(selling));
                Map.Fail("file", $"\"{File}\" has sales at site \"{id}\", which the network lacks. {(near.StartsWith("Did", StringComparison.Ordinal) ? near + " If not, add" : "Add")} it to sites, or add a site with id \"*\".");
            }
        }

        HashSet<string?> driven = [.. sites.Where(site => site.Demand is null && selling.Contains(site.Id)).Select(site => site.Id)];
        var unfitted = new Constant(0);
        for (int i = 0; i < sites.Count; i++)
        {
            sites[i] = driven.Contains(sites[i].Id) ? sites[i] with { Demand = unfitted } : sites[i];
        }

        if (driven.Count == 0 && problems.Count == 0)
        {
            Map.Fail("file", "every site in the history has a demand of its own, so the history would not be used. Remove their \"demand\", or remove \"history\".");
        }

        return history with { Series = [.. history.Series.Where(series => driven.Contains(series.Site))] };
    }

    private string? OnlySite(List<Site> sites)
    {
        Site[] open = [.. sites.Where(site => site is { Demand: null, Kind: SiteKind.Retailer })];
        if ((open.Length > 0 ? open : [.. sites]) is [var only])
        {
            return only.Id == SiteReader.EveryOtherSite ? "site" : only.Id;
        }

        Map.Fail("file", $"\"{File}\" has no site column, and {open.Length} retailers have no demand. Name the column under columns.site, or leave exactly one retailer without demand.");
        return null;
    }
}
