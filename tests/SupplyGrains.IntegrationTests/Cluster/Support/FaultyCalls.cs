namespace SupplyGrains.IntegrationTests;

/// <summary>Drops, repeats and delays the product's grain calls. A seed fixes the sequence of faults, though not which call meets which.</summary>
internal sealed class FaultyCalls(int seed, double share) : IOutgoingGrainCallFilter
{
    private const string IsCopy = "faulty-calls-copy";

    private readonly Random random = new(seed);
    private readonly int[] counts = new int[Enum.GetValues<Fault>().Length];

    private enum Fault
    {
        DropRequest,
        DropReply,
        Delay,
        RepeatNow,
        RepeatLate,
    }

    public bool HasCausedEveryFault => counts.All(count => count > 0);

    public async Task Invoke(IOutgoingGrainCallContext context)
    {
        bool spared = RequestContext.Remove(IsCopy) || context.InterfaceMethod.DeclaringType!.Assembly != typeof(Wire).Assembly;
        (Fault? fault, int milliseconds) = spared ? (null, 0) : Draw();
        if (fault is Fault.RepeatNow or Fault.RepeatLate)
        {
            object?[] arguments = [.. Enumerable.Range(0, context.Request.GetArgumentCount()).Select(context.Request.GetArgument)];
            RepeatAsync(context.Grain, context.InterfaceMethod, arguments, fault == Fault.RepeatLate ? milliseconds : 0).Ignore();
        }

        if (fault == Fault.Delay)
        {
            await Task.Delay(milliseconds);
        }

        if (fault != Fault.DropRequest)
        {
            await context.Invoke();
        }

        // What the caller of a dropped call gets, without the wait.
        if (fault is Fault.DropRequest or Fault.DropReply)
        {
            throw new TimeoutException("The call was dropped.");
        }
    }

    private static async Task RepeatAsync(object grain, System.Reflection.MethodInfo method, object?[] arguments, int milliseconds)
    {
        await Task.Delay(milliseconds);
        RequestContext.Set(IsCopy, true);
        await (method.Invoke(grain, arguments) as Task ?? Task.CompletedTask);
    }

    private (Fault?, int) Draw()
    {
        lock (random)
        {
            if (random.NextDouble() >= share)
            {
                return (null, 0);
            }

            int fault = random.Next(counts.Length);
            counts[fault]++;
            return ((Fault)fault, random.Next(1, 30));
        }
    }
}
