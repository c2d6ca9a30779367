namespace SupplyGrains.Planning;

/// <summary>The <c>optimize.genetic</c> block. The defaults are those of Boru 2015, which keeps no elites.</summary>
internal sealed record GeneticSettings
{
    public static IReadOnlyList<string> Keys { get; } =
        [.. new[] { "population", "generations", "crossover_rate", "mutation_rate", "tournament_size", "elites", "replications" }.Select(key => "genetic." + key)];

    public int Population { get; init; } = 50;

    /// <summary>The random first generation is one of them.</summary>
    public int Generations { get; init; } = 150;

    /// <summary>The chance that a pair of parents is crossed.</summary>
    public double CrossoverRate { get; init; } = 0.8;

    /// <summary>The chance, for each gene, that it is drawn anew.</summary>
    public double MutationRate { get; init; } = 0.05;

    public int TournamentSize { get; init; } = 2;

    /// <summary>How many of the best pass unchanged into the next generation.</summary>
    public int Elites { get; init; }

    /// <summary>For each candidate.</summary>
    public int Replications { get; init; } = 10;

    public static GeneticSettings Of(Problem problem)
    {
        var study = new GeneticSettings();
        int population = problem.Integer("genetic.population", 2, 10_000) ?? study.Population;
        return new GeneticSettings
        {
            Population = population,
            Generations = problem.Integer("genetic.generations", 1, 100_000) ?? study.Generations,
            CrossoverRate = problem.Number("genetic.crossover_rate", 0, 1) ?? study.CrossoverRate,
            MutationRate = problem.Number("genetic.mutation_rate", 0, 1) ?? study.MutationRate,
            TournamentSize = problem.Integer("genetic.tournament_size", 1, population) ?? study.TournamentSize,
            Elites = problem.Integer("genetic.elites", 0, population - 1) ?? study.Elites,
            Replications = problem.Integer("genetic.replications", 1, 100_000) ?? study.Replications,
        };
    }
}
