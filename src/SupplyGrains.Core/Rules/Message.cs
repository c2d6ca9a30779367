namespace SupplyGrains.Core;

/// <summary>The parts of a step, in order. A message is addressed to the phase that reads it.</summary>
internal enum Phase
{
    /// <summary>Serve customers, charge, and ask for an emergency order.</summary>
    Serve,

    /// <summary>Reads emergency requests, and grants or refuses each.</summary>
    Grant,

    /// <summary>Reads the answer, and tells the pool what it needs and what it has.</summary>
    Offer,

    /// <summary>Reads the pool's offers, and pairs requests with lenders.</summary>
    Match,

    /// <summary>Reads the pairs, and sends what it lends.</summary>
    Lend,

    /// <summary>Reads what was lent to it.</summary>
    Borrow,

    /// <summary>Reads the orders of the sites below, and places its own.</summary>
    Order,

    /// <summary>Reads its suppliers' shipments, receives what is due, and ships.</summary>
    Deliver,
}

/// <summary>One transshipment in one lane, between places in the pool.</summary>
internal readonly record struct Transfer(int Lane, int Lender, int Borrower, double Quantity);

/// <summary>
/// What one facility tells another, with a number for every lane in each line. Lines are the sender's own buffers: every
/// link alternates request and answer, so they are read before they are written again.
/// </summary>
internal sealed record Message(Phase Phase, int From, Link To, double[][] Lines, Transfer[]? Transfers = null)
{
    /// <summary>Set where the sender knows that every number is 0, as between reviews. Only speed depends on it.</summary>
    internal bool IsBlank { get; set; }
}

internal interface IOutbox
{
    void Send(Message message);
}
