namespace SupplyGrains.Planning;

/// <param name="Batches">Whether the reorder point is chosen apart from the order-up-to level.</param>
internal sealed record SiteShape(PolicyType Type, Position Position, bool Batches, bool Capped);

/// <summary>How much a start relies on the fast modes. Where a mode never acts, no small move shows what it could save.</summary>
internal enum FastRole
{
    Backup,
    Off,
    Main,
}

/// <summary>A change to a site's levels, in units of its step size.</summary>
/// <param name="Family">Moves of different families change different levels, so their gains may add up.</param>
/// <param name="IsLong">Choosing it means that the step size is too small.</param>
internal sealed record Move(int Family, (int Level, double Safety, double Batch)[] Changes, bool IsLong = false);

/// <summary>
/// One site's levels as a row of numbers: a reorder point and an order-up-to level for each mode and each period of the
/// cycle, and last the cap on orders.
/// </summary>
internal sealed class SiteSpace
{
    private readonly int phases;
    private readonly int modes;
    private readonly double grain;
    private readonly Move shift;

    // A policy with only some of its levels is not today's policy: those levels are to be kept.
    private readonly Policy kept;

    public SiteSpace(Site site, SiteShape shape, Exposure exposure, int phases)
    {
        (Site, Shape, Exposure, this.phases) = (site, shape, exposure, phases);
        modes = 1 + (site.Emergency is null ? 0 : 1) + (site.Transshipment is null ? 0 : 1);
        grain = Math.Pow(10, -exposure.Decimals);
        kept = site.Policy.HasLevels ? new Policy() : site.Policy;
        shift = new Move(0, [.. Enumerable.Range(0, modes).Where(mode => mode == 0 || !FastModes[mode - 1].WithinPeriod).SelectMany(mode => Of(mode, (1, 0), (1, 0)).Changes)]);
        Axes = exposure.IsActive ? [.. AllAxes()] : [];
        Moves = exposure.IsActive ? [.. AllMoves()] : [];
    }

    public Site Site { get; }

    public SiteShape Shape { get; }

    public Exposure Exposure { get; }

    public bool Capped => Shape.Capped;

    public int Phases => phases;

    /// <summary>Independent directions that span the levels that do not vary by period.</summary>
    public IReadOnlyList<Move> Axes { get; }

    public IReadOnlyList<Move> Moves { get; }

    /// <summary>The step size below which no move changes anything worth having.</summary>
    public double SmallestStep => Math.Clamp(grain / Math.Max(Exposure.SafetyScale, Exposure.BatchScale), 1.0 / 128, 1);

    private int Cap => 2 * modes * phases;

    private FastMode[] FastModes => [.. new[] { Site.Emergency, Site.Transshipment }.OfType<FastMode>()];

    /// <summary>Levels from the regular mode's, by period from 0, with the fast modes set to play a role.</summary>
    public double[] Levels(Func<int, (double Low, double High)> regular, FastRole role = FastRole.Backup)
    {
        double[] levels = new double[Cap + 1];
        for (int phase = 0; phase < phases; phase++)
        {
            (levels[2 * phase], levels[(2 * phase) + 1]) = regular(phase);
            foreach ((int index, FastMode mode) in FastModes.Index())
            {
                double periods = mode.LeadTime + (1.0 / Exposure.Clock.StepsPerPeriod), spread = Math.Sqrt(Exposure.Demand.Variance * periods);
                double cover = (Exposure.Demand.Mean * periods) + spread, busyReview = (Exposure.Demand.Mean * Exposure.Review) + Math.Sqrt(Exposure.Demand.Variance * Exposure.Review);

                // A mode that counts regular orders sees the regular position, so it acts only with levels near the regular ones.
                (double low, double high) = (role, !mode.WithinPeriod) switch
                {
                    (FastRole.Off, _) => (-Exposure.Most, spread),
                    (FastRole.Backup, true) => (levels[2 * phase] - busyReview, levels[2 * phase] - busyReview),
                    (FastRole.Backup, false) => (0.7 * cover, (0.7 * cover) + spread),
                    _ => (cover + (spread / 2), cover + spread),
                };
                (levels[At(index + 1, phase)], levels[At(index + 1, phase) + 1]) = (low, high);
                if (role == FastRole.Main && !mode.WithinPeriod && ReferenceEquals(mode, Site.Emergency))
                {
                    (levels[2 * phase], levels[(2 * phase) + 1]) = (high, high + levels[(2 * phase) + 1] - levels[2 * phase]);
                }
            }
        }

        levels[Cap] = Exposure.Demand.Mean * Exposure.Review + (0.3 * Math.Sqrt(Exposure.Demand.Variance * Exposure.Review));
        return Tidy(levels);
    }

    public double[] Read(Decision decision)
    {
        double OverPhases(Func<int, double> level, int phase) => phases > 1 ? level(phase + 1) : Enumerable.Range(1, 28).Average(level);
        (double, double) Regular(int period) => decision.Policy.HasLevels ? decision.Policy.LevelsAt(period * Exposure.Clock.StepsPerPeriod, Exposure.Clock) : (0, 0);

        double[] levels = Levels(phase => (OverPhases(period => Regular(period).Item1, phase), OverPhases(period => Regular(period).Item2, phase)));
        FastLevels?[] fast = [.. FastModes.Select(mode => ReferenceEquals(mode, Site.Emergency) ? decision.Emergency : decision.Transshipment)];
        for (int mode = 1; mode < modes; mode++)
        {
            for (int phase = 0; fast[mode - 1] is { } given && phase < phases; phase++)
            {
                (levels[At(mode, phase)], levels[At(mode, phase) + 1]) = (OverPhases(given.ReorderPoint.At, phase), OverPhases(given.OrderUpTo.At, phase));
            }
        }

        levels[Cap] = decision.Policy.MaxOrder?.Values.Average() ?? levels[Cap];
        return Tidy(levels);
    }

    public Decision Decide(double[] levels)
    {
        Cycle Level(Func<int, double> of) => Enumerable.Range(0, phases).Select(of).ToArray() is var values && values.All(value => value == values[0]) ? values[0] : new Cycle(values);
        FastLevels Fast(int mode) => new(Level(phase => levels[At(mode, phase)]), Level(phase => levels[At(mode, phase) + 1]));

        var policy = new Policy
        {
            Type = Shape.Type,
            Position = Shape.Position,
            ReviewPeriod = Site.Policy.ReviewPeriod,
            ReorderPoint = Shape.Type == PolicyType.BaseStock ? null : kept.ReorderPoint ?? Level(phase => levels[2 * phase]),
            OrderUpTo = Shape.Type == PolicyType.FixedQuantity ? null : kept.OrderUpTo ?? Level(phase => levels[(2 * phase) + 1]),
            Quantity = Shape.Type != PolicyType.FixedQuantity ? null : kept.Quantity ?? Level(phase => Round(levels[(2 * phase) + 1] - levels[2 * phase])),
            MaxOrder = Capped ? levels[Cap] : Site.Policy.MaxOrder,
        };
        return new Decision(policy, Site.InitialStock, Site.ChosenSupply, Site.Emergency is null ? null : Fast(1), Site.Transshipment is null ? null : Fast(modes - 1));
    }

    /// <summary>The levels after a move. A step never rounds to nothing.</summary>
    public double[] Moved(double[] levels, Move move, double step)
    {
        double safety = Math.Max(Round(step * Exposure.SafetyScale), grain), batch = Math.Max(Round(step * Exposure.BatchScale), grain);
        return Tidy(Along([.. levels], move, safety, batch));
    }

    /// <summary>Adds a multiple of a move in place, without rounding.</summary>
    public void Add(double[] levels, Move move, double times) => Along(levels, move, times * Exposure.SafetyScale, times * Exposure.BatchScale);

    /// <summary>All levels that apply to the regular position, raised by the same number of units.</summary>
    public double[] Shifted(double[] levels, double units) => Tidy(Along([.. levels], shift, units, 0));

    public double MeanPosition(double[] levels) => levels.Take(2 * phases).Average();

    /// <summary>Rounds and bounds levels in place.</summary>
    public double[] Tidy(double[] levels)
    {
        for (int pair = 0; pair < Cap; pair += 2)
        {
            bool regular = pair < 2 * phases;
            (double low, double high) = !Exposure.IsActive ? (0, 0) : (Round(levels[pair]), Round(Math.Clamp(levels[pair + 1], 0, Exposure.Most)));

            // Where sales are lost the position never falls below 0, so any lower reorder point means the same: never.
            low = Math.Max(low, Site is { Shortage: Shortage.Lost, Demand: not null } ? -Math.Max(grain, Round(0.05 * Exposure.SafetyScale)) : -Round(Exposure.Most));
            double gap = Exposure.IsActive && (Exposure.Demand.Whole || (regular && Shape.Type == PolicyType.FixedQuantity)) ? grain : 0;
            (low, high) = (regular ? kept : null, Shape.Type) switch
            {
                ({ }, PolicyType.BaseStock) => (high, high),
                ({ ReorderPoint: { } point }, _) => (point.Values.Max(), Math.Max(high, point.Values.Max() + gap)),
                ({ OrderUpTo: { } top }, _) => (Math.Min(low, top.Values.Min()), top.Values.Min()),
                ({ Quantity: { } quantity }, _) => (Math.Min(low, Round(Exposure.Most)), Math.Min(low, Round(Exposure.Most)) + quantity.Values[0]),
                ({ }, PolicyType.MinMax) when !Shape.Batches => (high - gap, high),
                ({ }, PolicyType.FixedQuantity) when !Exposure.IsActive => (-1, 0),
                _ => (Math.Min(low, Round(high - gap)), high),
            };
            (levels[pair], levels[pair + 1]) = (low + 0.0, high + 0.0);
        }

        levels[Cap] = Math.Max(Round(levels[Cap]), grain);
        return levels;
    }

    /// <summary>
    /// The site's cost, with what it used up of its opening stock paid for. That stock is free, so a search on the plain
    /// cost would raise the order-up-to level to live off it.
    /// </summary>
    public double LastingCost(double[] levels, SiteOutcome outcome)
    {
        if (Site.InitialStock is not null || Site.FinalPhase)
        {
            return outcome.Cost;
        }

        double given = (Site.Shortage == Shortage.Lost ? outcome[Tally.Sold] : outcome[Tally.Demand]) + outcome[Tally.LentUnits]
            + outcome[Tally.Requested] - (Site.UnfilledOrders == UnfilledOrders.Cancel ? outcome[Tally.Late] : 0);
        double usedUp = given - outcome[Tally.OrderedUnits] - outcome[Tally.EmergencyUnits] - outcome[Tally.TransshippedUnits];
        double order = Math.Max(Math.Max(levels[1] - levels[0], outcome[Tally.OrderedUnits] / Math.Max(outcome[Tally.Orders], 1e-9)), Exposure.Demand.Mean * Exposure.Review);
        double price = Site.Supply.UnitCost.Mean + (Exposure.Demand.Variance > 0 && Site.Demand is not Constant && order > 0 ? Site.Supply.OrderCost.Mean / order : 0);
        return outcome.Cost + (Math.Max(usedUp, -order) * price);
    }

    private static double[] Along(double[] levels, Move move, double safety, double batch)
    {
        foreach ((int level, double bySafety, double byBatch) in move.Changes)
        {
            levels[level] += (bySafety * safety) + (byBatch * batch);
        }

        return levels;
    }

    private static Move Times(Move move, double times) =>
        new(move.Family, [.. move.Changes.Select(change => (change.Level, times * change.Safety, times * change.Batch))], Math.Abs(times) > 2);

    private int At(int mode, int phase) => 2 * ((mode * phases) + phase);

    private double Round(double level) => Math.Round(level, Exposure.Decimals, MidpointRounding.AwayFromZero);

    private Move Of(int mode, (double Safety, double Batch) low, (double Safety, double Batch) high, int? onlyPhase = null) => new(
        onlyPhase is { } only ? modes + 1 + (mode * phases) + only : mode,
        [.. Enumerable.Range(0, phases).Where(phase => phase == (onlyPhase ?? phase))
            .SelectMany(phase => new[] { (At(mode, phase), low.Safety, low.Batch), (At(mode, phase) + 1, high.Safety, high.Batch) })]);

    private IEnumerable<Move> AllAxes()
    {
        yield return shift;
        if (Shape.Batches)
        {
            yield return Of(0, (0, 0), (0, 1));
        }

        for (int mode = 1; mode < modes; mode++)
        {
            yield return Of(mode, (1, 0), (1, 0));
            yield return Of(mode, (0, 0), (1, 0));
        }

        if (Capped)
        {
            yield return new Move(modes, [(Cap, 0.25, 0)]);
        }
    }

    private IEnumerable<Move> AllMoves()
    {
        IEnumerable<Move> moves = Axes.SelectMany(axis => new[] { axis, Times(axis, 3) });
        if (Shape.Batches)
        {
            // Larger orders need less safety stock, so the best levels lie along a slant.
            moves = moves.Append(Of(0, (1, 0), (0, 0))).Append(Of(0, (-1, 0), (-1, 2)));
        }

        if (shift.Changes.Length > 2 * phases)
        {
            moves = moves.Append(Of(0, (1, 0), (1, 0)));
        }

        for (int mode = 0; phases > 1 && mode < modes; mode++)
        {
            int own = mode;
            moves = moves.Concat(Enumerable.Range(0, phases).SelectMany(phase => own > 0 || !Shape.Batches
                ? [Of(own, (1, 0), (1, 0), phase)]
                : new[] { Of(own, (1, 0), (0, 0), phase), Of(own, (0, 0), (0, 1), phase) }));
        }

        return moves.SelectMany(move => new[] { move, Times(move, -1) with { IsLong = move.IsLong } });
    }
}
