namespace SupplyGrains.Core;

/// <summary>Partial pooling: pairs each request with the peer that keeps the most stock relative to its reorder point.</summary>
internal static class Pool
{
    // The lines of an offer.
    public const int Wanted = 0;
    public const int Stock = 1;
    public const int ReorderPoint = 2;

    /// <summary>Takes the requests in file order, and draws the offered stock down as it goes.</summary>
    public static Transfer[] Match(Message[] offers)
    {
        List<Transfer>? transfers = null;
        for (int borrower = 0; borrower < offers.Length; borrower++)
        {
            double[] wanted = offers[borrower].Lines[Wanted];
            for (int lane = wanted.AnyPositive() ? 0 : wanted.Length; lane < wanted.Length; lane++)
            {
                if (wanted[lane] > 0 && BestLender(offers, lane, wanted[lane]) is int lender)
                {
                    offers[lender].Lines[Stock][lane] -= wanted[lane];
                    (transfers ??= []).Add(new Transfer(lane, lender, borrower, wanted[lane]));
                }
            }
        }

        return transfers is null ? [] : [.. transfers];
    }

    private static int? BestLender(Message[] offers, int lane, double quantity)
    {
        (int? best, double bestRatio) = (null, 1);
        for (int lender = 0; lender < offers.Length; lender++)
        {
            double[][] offer = offers[lender].Lines;
            double ratio = (offer[Stock][lane] - quantity) / Math.Max(offer[ReorderPoint][lane], Lanes.Tolerance);
            if (ratio > bestRatio)
            {
                (best, bestRatio) = (lender, ratio);
            }
        }

        return best;
    }
}
