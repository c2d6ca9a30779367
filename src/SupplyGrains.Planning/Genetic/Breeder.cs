namespace SupplyGrains.Planning;

/// <summary>Tournament selection, one-point crossover and mutation, on one stream of random numbers.</summary>
internal sealed class Breeder(IReadOnlyList<Gene> genes, GeneticSettings settings, ulong stream)
{
    private long draws;

    public double[][] FirstGeneration() => [.. Enumerable.Range(0, settings.Population).Select(_ => genes.Select(gene => gene.At(Chance())).ToArray())];

    /// <param name="ranked">The parents, best first.</param>
    public double[][] NextGeneration(IReadOnlyList<double[]> ranked)
    {
        List<double[]> children = [.. ranked.Take(settings.Elites)];
        while (children.Count < settings.Population)
        {
            (double[] mother, double[] father) = (Tournament(ranked), Tournament(ranked));
            int cut = Chance() < settings.CrossoverRate ? 1 + Pick(genes.Count - 1) : genes.Count;
            children.Add(Mutate([.. mother[..cut], .. father[cut..]]));
            children.Add(Mutate([.. father[..cut], .. mother[cut..]]));
        }

        return [.. children.Take(settings.Population)];
    }

    private double[] Tournament(IReadOnlyList<double[]> ranked) => ranked[Enumerable.Range(0, settings.TournamentSize).Min(_ => Pick(ranked.Count))];

    private double[] Mutate(double[] child)
    {
        for (int i = 0; i < child.Length; i++)
        {
            if (Chance() < settings.MutationRate)
            {
                child[i] = genes[i].At(Chance());
            }
        }

        return child;
    }

    private int Pick(int count) => (int)(Chance() * count);

    private double Chance() => RandomStream.Uniform(RandomStream.Bits(stream, ++draws));
}
