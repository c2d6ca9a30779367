namespace SupplyGrains.Planning;

internal static class Learners
{
    /// <summary>The learner of a site that has <see cref="Site.Learning"/>.</summary>
    public static ILearner For(FacilitySpec spec) => throw new BadInputException(spec.Site.Place, "No learning method is available. Remove \"learning\".");
}
