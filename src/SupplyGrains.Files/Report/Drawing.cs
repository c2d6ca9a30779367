namespace SupplyGrains.Files;

/// <summary>A laid-out picture of a network, in pixels.</summary>
internal sealed record Drawing(int Width, int Height, IReadOnlyList<DrawnNode> Nodes, IReadOnlyList<DrawnLink> Links);

/// <param name="Kind">A class of the style sheet.</param>
internal sealed record DrawnNode(int X, int Y, string Kind, string Name, string Detail, string Title, bool IsLeaf);

internal sealed record DrawnLink(string Path, double Width, string Mode, string Title);
