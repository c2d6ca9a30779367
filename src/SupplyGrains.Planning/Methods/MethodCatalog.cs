namespace SupplyGrains.Planning;

internal static class MethodCatalog
{
    public const string Default = "auto";

    public static IReadOnlyList<IMethod> All { get; } = [.. Plugins.Of<IMethod>().OrderBy(method => method.Name, StringComparer.Ordinal)];

    /// <summary>Every key that the <c>optimize</c> block may have.</summary>
    public static IReadOnlyList<string> SettingKeys { get; } = ["method", .. All.SelectMany(method => method.SettingKeys).Distinct()];

    /// <summary>The method of this name; without one, the scenario's own choice or the default.</summary>
    public static IMethod Find(string? name, Scenario scenario)
    {
        Setting wanted = name is not null ? new Setting(name) : scenario.Settings.GetValueOrDefault("method") ?? new Setting(Default);
        return All.FirstOrDefault(method => method.Name == wanted.Text)
            ?? throw new BadInputException(wanted.Place, $"There is no method \"{wanted.Text}\". {Names.Suggest(wanted.Text, All.Select(method => method.Name))}");
    }
}
