namespace SupplyGrains.Files;

/// <summary>Reads a site's <c>learning</c>.</summary>
internal static class LearningReader
{
    private const string AllWindows = "all";

    public static Learning Read(YamlMap map)
    {
        map.Require("every", "15");
        var usual = new Learning { Every = map.Integer("every", 1, Learning.LongestMemory) ?? 1 };
        bool? largerSteps = map.Flag("larger_steps");
        Learning learning = usual with
        {
            Windows = map.Node("windows")?.ToString() == AllWindows ? null : map.Integer("windows", 1, Learning.LongestMemory / usual.Every) ?? usual.Windows,
            Method = map.Choice<LearningMethod>("method") ?? usual.Method,
            LargerSteps = largerSteps ?? usual.LargerSteps,
            Restart = map.Flag("restart") ?? usual.Restart,
        };
        if (largerSteps == true && learning.Method != LearningMethod.Perturbation)
        {
            map.Fail("larger_steps", $"method {Names.Of(learning.Method)} takes no steps. Remove larger_steps, or use method perturbation.");
        }

        map.Done();
        return learning;
    }
}
