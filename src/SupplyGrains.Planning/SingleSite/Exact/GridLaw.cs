namespace SupplyGrains.Planning;

/// <summary>The chances of a quantity on an even grid: <c>Chances[i]</c> belongs to cell <c>First + i</c>.</summary>
internal sealed record GridLaw(long First, double[] Chances)
{
    private const double Negligible = 1e-17;
    private const long MostCells = 20_000_000;

    public static GridLaw Zero { get; } = new(0, [1]);

    public long End => First + Chances.Length;

    public double Mean => First + Chances.Select((chance, i) => chance * i).Sum();

    /// <summary>Each value, in cells, shares its weight between the two cells around it, which keeps the mean.</summary>
    public static GridLaw OfPoints(IEnumerable<(double Cell, double Weight)> points)
    {
        (double Cell, double Weight)[] all = [.. points];
        long first = (long)Math.Floor(all.Min(point => point.Cell));
        double[] chances = NewCells((long)all.Max(point => point.Cell) + 2 - first);
        foreach ((double cell, double weight) in all)
        {
            double above = cell - Math.Floor(cell);
            chances[(long)cell - first] += weight * (1 - above);
            chances[(long)cell - first + 1] += weight * above;
        }

        return Trimmed(first, chances);
    }

    public static GridLaw Mix(IEnumerable<(GridLaw Law, double Weight)> parts)
    {
        (GridLaw Law, double Weight)[] all = [.. parts];
        long first = all.Min(part => part.Law.First);
        double[] chances = NewCells(all.Max(part => part.Law.End) - first);
        foreach ((GridLaw law, double weight) in all)
        {
            AddScaled(law.Chances, weight, chances.AsSpan((int)(law.First - first)));
        }

        return Trimmed(first, chances);
    }

    /// <summary>Without its negligible ends, and scaled to a total of 1.</summary>
    public static GridLaw Trimmed(long first, double[] weights)
    {
        double total = weights.Sum();
        int from = Array.FindIndex(weights, weight => weight > Negligible * total), to = Array.FindLastIndex(weights, weight => weight > Negligible * total);
        return new GridLaw(first + from, Array.ConvertAll(weights[from..(to + 1)], weight => weight / total));
    }

    /// <summary>The sum of this and an independent quantity.</summary>
    public GridLaw Plus(GridLaw other)
    {
        double[] chances = NewCells((long)Chances.Length + other.Chances.Length - 1);
        for (int i = 0; i < other.Chances.Length; i++)
        {
            AddScaled(Chances, other.Chances[i], chances.AsSpan(i));
        }

        return Trimmed(First + other.First, chances);
    }

    /// <summary>The sum of this many independent draws.</summary>
    public GridLaw Times(long count)
    {
        if (count <= 1)
        {
            return count == 1 ? this : Zero;
        }

        GridLaw half = Times(count / 2), even = half.Plus(half);
        return count % 2 == 0 ? even : even.Plus(this);
    }

    /// <summary>The sums of <paramref name="fewest"/> draws, of one more, and so on without end.</summary>
    public IEnumerable<GridLaw> SumsFrom(long fewest)
    {
        for (GridLaw sum = Times(fewest); ; sum = sum.Plus(this))
        {
            yield return sum;
        }
    }

    /// <summary>The law of a function of the cell.</summary>
    public GridLaw Select(Func<double, double> cellOf) => OfPoints(Chances.Select((chance, i) => (cellOf(First + i), chance)));

    private static double[] NewCells(long count) => count <= MostCells
        ? new double[count]
        : throw new BadInputException("The demand has values too far apart for method exact to tabulate. Use --method auto.");

    private static void AddScaled(double[] chances, double weight, Span<double> into)
    {
        for (int i = 0; weight > 0 && i < chances.Length; i++)
        {
            into[i] += weight * chances[i];
        }
    }
}
