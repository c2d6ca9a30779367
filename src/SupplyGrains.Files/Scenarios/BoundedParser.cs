using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace SupplyGrains.Files;

/// <summary>Passes YAML on while it stays within the limits. An alias counts as all that it stands for, since a few lines of them can stand for billions of values.</summary>
internal sealed class BoundedParser(IParser parser, string fileName) : IParser
{
    private readonly Stack<(AnchorName Anchor, long ValuesBefore, int DeepestBefore)> open = [];
    private readonly Dictionary<AnchorName, (long Values, int Depth)?> anchors = [];
    private long values;
    private int deepest;

    public ParsingEvent? Current => parser.Current;

    public bool MoveNext()
    {
        if (!parser.MoveNext())
        {
            return false;
        }

        var place = new Place(fileName, Current!.Start.Line);
        switch (Current)
        {
            case Scalar scalar:
                Remember(scalar.Anchor, (1, 0));
                values += 1 + (scalar.Value.Length / 1000);
                break;
            case NodeEvent start:
                Remember(start.Anchor, null);
                open.Push((start.Anchor, values++, deepest));
                deepest = open.Count;
                break;
            case MappingEnd or SequenceEnd:
                (AnchorName anchor, long valuesBefore, int deepestBefore) = open.Pop();
                Remember(anchor, (values - valuesBefore, deepest - open.Count));
                deepest = Math.Max(deepest, deepestBefore);
                break;
            case AnchorAlias alias:
                (long count, int depth) = anchors.GetValueOrDefault(alias.Value)
                    ?? throw new BadInputException(place, $"the alias *{alias.Value} names nothing that is complete above it. Define &{alias.Value} first, or put the text in quotes.");
                (values, deepest) = (values + count, Math.Max(deepest, open.Count + depth));
                break;
        }

        InputLimits.Check(deepest, InputLimits.YamlDepth, "levels of nesting", place, "Check the brackets and the indentation.");
        InputLimits.Check(values, InputLimits.YamlValues, "values, counting what aliases repeat", place, "Move demand to a history, and costs to an item table.");
        return true;
    }

    private void Remember(AnchorName anchor, (long Values, int Depth)? size)
    {
        if (!anchor.IsEmpty)
        {
            anchors[anchor] = size;
        }
    }
}
