namespace SupplyGrains.Grains;

/// <summary>A <see cref="Message"/> between grains. Its step, phase and sender identify it, which makes a repeat harmless.</summary>
[GenerateSerializer]
[Immutable]
[Alias("letter")]
internal sealed record Letter(int Step, int Phase, int From, int To, int Slot, double[][] Lines, Transfer[]? Transfers)
{
    public static Letter Of(int step, Message message) =>
        new(step, (int)message.Phase, message.From, message.To.Site, message.To.Slot, message.Lines, message.Transfers);

    public Message ToMessage() => new((Phase)Phase, From, new Link(To, Slot), Lines, Transfers);
}
