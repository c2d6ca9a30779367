namespace SupplyGrains.Core;

/// <summary>A number of orders, each with its own size. A draw is their total.</summary>
internal sealed class OrderLaw(Law count, Law size) : Law
{
    public override double Draw(ulong bits) => count.Draw(bits) is > 0 and var orders ? new Arrivals(size, bits, 0, (int)orders).Total : 0;

    /// <summary>One of several even shares of the orders that these bits draw.</summary>
    public Arrivals Orders(ulong bits, int share, int shares)
    {
        long orders = (long)count.Draw(bits), first = orders * share / shares;
        return new Arrivals(size, bits, (int)first, (int)((orders * (share + 1) / shares) - first));
    }
}

/// <summary>The sizes of the customer orders of one step, in order of arrival.</summary>
internal readonly struct Arrivals(Law size, ulong bits, int first, int count)
{
    public int Count => count;

    public double Total
    {
        get
        {
            double total = 0;
            for (int order = 0; order < count; order++)
            {
                total += this[order];
            }

            return total;
        }
    }

    public double this[int order] => size.Draw(RandomStream.Bits(bits, first + order + 1));
}
