namespace SupplyGrains.Files;

/// <summary>The sizes past which input is refused. They lie well above real use, and below what would exhaust memory.</summary>
internal static class InputLimits
{
    public const long FileBytes = 4_000_000_000;
    public const int PipedBytes = 500_000_000;
    public const int LineBytes = 4_000_000;
    public const int Rows = 50_000_000;
    public const int Columns = 50_000;
    public const int CellLength = 1_000_000;

    public const long WorkbookBytes = 1_000_000_000;
    public const int WorkbookExpansion = 100;
    public const long SheetCells = 200_000_000;

    public const int Sites = 10_000;
    public const int Items = 200_000;
    public const int SiteItems = 2_000_000;
    public const int StepsInTransit = 5_000_000;
    public const int Dates = 200_000;
    public const long HistoryValues = 100_000_000;

    public const int ScenarioLength = 16_000_000;
    public const int YamlDepth = 40;
    public const int YamlValues = 2_000_000;

    /// <summary>Refuses a count that is past its limit.</summary>
    public static void Check(long count, long limit, string what, Place? place, string remedy)
    {
        if (count > limit)
        {
            throw new BadInputException(place, $"there are more than {limit:N0} {what}, which is the limit. {remedy}");
        }
    }
}
