namespace SupplyGrains.Core;

/// <summary>A network as it stands before the first step.</summary>
internal sealed class Opening
{
    public Opening(Network network, Clock clock)
    {
        Network = network.WithDerivedLevels(clock);
        Tree = new SupplyTree(network);
        Stock = new double[network.Sites.Count];
        double[] echelonStock = new double[Stock.Length];
        foreach (int index in Tree.Upward.Where(index => !Tree.IsIdle(index)))
        {
            Site site = network.Sites[index];
            double below = Tree.Below(index).Sum(lower => echelonStock[lower]);
            double orderUpTo = site.Policy.HasLevels ? site.Policy.LevelsAt(clock.FirstStep, clock).OrderUpTo : 0;
            Stock[index] = site.InitialStock ?? Math.Max(0, orderUpTo - (site.Policy.IsEchelon ? below : 0));
            echelonStock[index] = Stock[index] + below;
        }
    }

    /// <summary>With the derived levels of its fast modes filled in.</summary>
    public Network Network { get; }

    public SupplyTree Tree { get; }

    public double[] Stock { get; }
}
