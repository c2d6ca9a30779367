namespace SupplyGrains.Files;

/// <summary>The network as a tree from the outside source to the customers, with links as wide as their flows over all items.</summary>
internal sealed class NetworkSection : ISectionSource
{
    public int Order => 10;

    public Section Build(Result result, CancellationToken cancellation) => new("Network") { ForReport = () => new Painter(result).Paint() };

    private sealed class Painter(Result result)
    {
        private const int MostRows = 48, MostColumns = 8, Margin = 60, LabelWidth = 400;

        private readonly SiteTotal[] sites = SiteTotal.Of(result);
        private readonly SupplyTree tree = new(result.Items[0].Network);
        private readonly string period = Wording.PeriodOf(result);
        private readonly List<Node> placed = [];
        private int rows;

        public Section Paint()
        {
            Node root = Place(new Node(null, "Outside", 0), [.. Enumerable.Range(0, sites.Length).Where(site => tree.SupplierOf(site) == SupplyTree.Outside)], MostRows);
            int columns = placed.Max(node => node.Column), columnWidth = Math.Clamp(600 / Math.Max(1, columns), 150, 300), rowHeight = rows > 16 ? 21 : 48;
            (int X, int Y) At(Node node) => (Margin + (node.Column * columnWidth), 44 + (int)(node.Row * rowHeight));
            double widest = Math.Max(placed.Where(node => node != root).Max(node => node.Flow), 1e-12);
            DrawnLink Link(Node from, Node to, double flow, string mode, int bend)
            {
                ((int x1, int y1), (int x2, int y2)) = (At(from), At(to));
                int middle = x1 == x2 ? x1 - 40 : (x1 + x2) / 2;
                return new DrawnLink(
                    FormattableString.Invariant($"M{x1} {y1}C{middle} {y1 + bend} {middle} {y2 + bend} {x2} {y2}"),
                    Math.Round(1 + (13 * Math.Min(1, flow / widest)), 1),
                    mode,
                    $"{(mode == "transshipment" ? "pool" : from.Name)} to {to.Name}, {mode}: {Wording.Number(flow)} a {period}");
            }

            Node[] shown = [.. placed.Where(node => node.Site is not null)];
            List<DrawnLink> links = [.. placed.SelectMany(node => node.Below.Select(lower => Link(node, lower, lower.Flow, "regular", 0)))];
            links.AddRange(shown.Where(node => node.Site!.Site.Emergency is not null).Select(node => Link(
                shown.FirstOrDefault(source => source.Site!.Site.Id == node.Site!.Site.Emergency!.From) ?? root, node, node.Site![Tally.EmergencyUnits], "emergency", 16)));
            links.AddRange(shown.Where(node => node.Site!.Site.Transshipment is not null).GroupBy(node => node.Site!.Site.Transshipment!.Pool)
                .SelectMany(pool => pool.Zip(pool.Skip(1), (from, to) => Link(from, to, to.Site![Tally.TransshippedUnits], "transshipment", 0))));

            return new Section("Network")
            {
                Paragraphs =
                [
                    $"Goods flow from left to right. A link is as wide as the units that it carries a {period}{(result.Items.Length > 1 ? $", over all {Wording.Count(result.Items.Length, "item")}" : "")}."
                    + (links.Any(link => link.Mode != "regular") ? " Dashed links are emergency orders, and dotted ones join a transshipment pool." : "")
                    + (result.Items.Length > 1 && sites.Any(site => site.Site.Supplies.Count > 1) ? " The suppliers drawn are those of the first item." : ""),
                ],
                Drawing = new Drawing(Margin + (columns * columnWidth) + LabelWidth, 60 + ((rows - 1) * rowHeight), [.. placed.Select(node => Draw(node, At(node)))], links),
            };
        }

        private DrawnNode Draw(Node node, (int X, int Y) at)
        {
            const int LongestName = 22;
            string detail = $"{Wording.Number(node.Flow)} a {period}" + (node.Site is { } site && site[Tally.Demand] > 0 ? $", fill rate {Wording.Percent(site.FillRate)}" : "");
            string kind = node.Site is null ? node.Column == 0 ? "outside" : "more" : node.Site.MissesATarget ? "missed" : Names.Of(node.Site.Site.Kind);
            string name = node.Name.Length > LongestName ? string.Concat(node.Name.EnumerateRunes().Take(LongestName - 1)) + "…" : node.Name;
            return new DrawnNode(at.X, at.Y, kind, name, node.Column == 0 ? "" : detail, $"{node.Name}: {detail}", node.Below.Count == 0);
        }

        // Where there are more sites than rows, the smallest flows share one row.
        private Node Place(Node node, IReadOnlyList<int> below, int room)
        {
            int[] kept = node.Column >= MostColumns ? [] : below.Count <= room ? [.. below] : [.. below.OrderByDescending(site => sites[site].Inflow).Take(room - 1).Order()];
            int branches = kept.Count(site => tree.Below(site).Count > 0);
            foreach (int site in kept)
            {
                var lower = new Node(sites[site], sites[site].Site.Id, node.Column + 1) { Flow = sites[site].Inflow };
                node.Below.Add(Place(lower, tree.Below(site), Math.Max(1, (room - kept.Length + branches) / Math.Max(1, branches))));
            }

            if (kept.Length < below.Count)
            {
                var rest = new Node(null, Wording.Count(below.Count - kept.Length, kept.Length > 0 ? "more site" : "site"), node.Column + 1);
                node.Below.Add(Place(rest, [], 1));
                rest.Flow = below.Except(kept).Sum(site => sites[site].Inflow);
            }

            node.Flow = node.Column == 0 ? node.Below.Sum(lower => lower.Flow) : node.Flow;
            node.Row = node.Below.Count == 0 ? rows++ : (node.Below[0].Row + node.Below[^1].Row) / 2;
            placed.Add(node);
            return node;
        }
    }

    private sealed class Node(SiteTotal? site, string name, int column)
    {
        public SiteTotal? Site => site;

        public string Name => name;

        public int Column => column;

        public double Row { get; set; }

        public double Flow { get; set; }

        public List<Node> Below { get; } = [];
    }
}
