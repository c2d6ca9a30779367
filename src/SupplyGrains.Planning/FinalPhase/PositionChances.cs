namespace SupplyGrains.Planning;

/// <summary>The forward pass: where the position is likely to be at each step, under the levels that a backward pass found.</summary>
internal sealed class PositionChances
{
    public PositionChances(SparePart part, PositionGrid grid, LotChances[] demand, CostToGo plan)
    {
        OrderChances = new double[part.Steps + 1];
        double[] chances = new double[grid.Count], padded = new double[demand.Max(step => step.Last) + grid.Count];
        chances[(int)Math.Round(plan.OpeningStock / grid.Lot) - grid.Low] = 1;
        int below = padded.Length - grid.Count;
        for (int step = 1; step <= part.Steps; step++)
        {
            LotChances asked = demand[step - 1];
            Array.Clear(padded);
            for (int i = 0; i < asked.Weights.Length; i++)
            {
                LotChances.AddMultiple(padded.AsSpan(below - asked.First - i), chances, asked.Weights[i]);
            }

            padded.AsSpan(below).CopyTo(chances);
            chances[0] += padded.Take(below).Sum();
            if (plan.Levels[step] is var (reorderPoint, orderUpTo))
            {
                OrderChances[step] = chances.Take(reorderPoint - grid.Low + 1).Sum();
                Array.Clear(chances, 0, reorderPoint - grid.Low + 1);
                chances[orderUpTo - grid.Low] += OrderChances[step];
            }
            else if (part.ReviewsAt(step))
            {
                BelowTheGrid = Math.Max(BelowTheGrid, chances[0]);
            }
        }

        Leftover = chances.Select((chance, i) => chance * Math.Max(0, grid.Low + i)).Sum() * grid.Lot;
    }

    /// <summary>By step.</summary>
    public double[] OrderChances { get; }

    /// <summary>The chance of a review with more backorders than the grid holds, where the grid cannot say whether to order.</summary>
    public double BelowTheGrid { get; }

    /// <summary>The expected stock at the end.</summary>
    public double Leftover { get; }
}
