namespace SupplyGrains.Tests;

internal static class Repo
{
    public static string Root { get; } = Find(new DirectoryInfo(AppContext.BaseDirectory));

    public static string Example(string name) => Path.Combine(Root, "examples", name);

    public static string CasePath(string name) => Example(Path.Combine("cases", name + ".yaml"));

    public static Scenario Case(string name) => ScenarioReader.ReadFile(CasePath(name));

    private static string Find(DirectoryInfo folder) => File.Exists(Path.Combine(folder.FullName, "SupplyGrains.sln")) ? folder.FullName : Find(folder.Parent!);
}
