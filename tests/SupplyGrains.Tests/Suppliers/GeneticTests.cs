namespace SupplyGrains.Tests;

public class GeneticTests
{
    private static readonly GeneticSettings NoMutation = new() { Population = 4000, MutationRate = 0 };
    private static readonly Gene[] Genes = [.. Enumerable.Repeat(new Gene(1000, 2000, Whole: true), 5)];

    [Fact]
    public void The_defaults_are_those_of_the_study()
    {
        Scenario scenario = Shop();

        var settings = GeneticSettings.Of(new Problem(scenario.Networks[0], scenario.Clock, Local.Engine));

        Assert.Equal((50, 150, 0.8, 0.05, 2, 0), (settings.Population, settings.Generations, settings.CrossoverRate, settings.MutationRate, settings.TournamentSize, settings.Elites));
    }

    [Fact]
    public void The_chromosome_has_a_supplier_for_each_DC_and_then_three_levels_for_each_site()
    {
        Scenario scenario = ScenarioReader.ReadFile(Repo.Example("supplier-selection.yaml"));
        var problem = new Problem(scenario.Networks[0], scenario.Clock, Local.Engine) { Settings = scenario.Settings };

        IEnumerable<(double, double)> ranges = new Chromosome(problem.Network, Bounds.Of(problem)).Genes.Select(gene => (gene.Low, gene.High));

        Assert.Equal([(0, 4), (0, 4), (0, 4), .. Enumerable.Repeat<(double, double)[]>([(800, 2000), (50, 200), (200, 750)], 8).SelectMany(site => site)], ranges);
    }

    [Fact]
    public void A_tournament_of_two_gives_the_better_of_two_parents_three_children_in_four()
    {
        double[][] children = new Breeder(Genes, NoMutation with { CrossoverRate = 0 }, 1).NextGeneration([[0, 0, 0, 0, 0], [1, 1, 1, 1, 1]]);

        Assert.Equal(0.75, children.Count(child => child.Sum() == 0) / 4000.0, 0.03);
    }

    [Fact]
    public void Crossover_swaps_the_tails_of_four_pairs_in_five_at_one_point()
    {
        double[][] parents = [.. Enumerable.Range(0, 1000).Select(parent => Enumerable.Repeat((double)parent, 5).ToArray())];

        double[][] children = new Breeder(Genes, NoMutation, 1).NextGeneration(parents);

        int[][] cuts = [.. children.Select(child => Enumerable.Range(1, 4).Where(gene => child[gene] != child[gene - 1]).ToArray())];
        Assert.Equal(1, cuts.Max(cut => cut.Length));
        Assert.Equal([1, 2, 3, 4], cuts.SelectMany(cut => cut).Distinct().Order());
        Assert.Equal(0.8, cuts.Average(cut => cut.Length), 0.04);
        Assert.All(children.Chunk(2), pair => Assert.Single(pair[0].Zip(pair[1], (one, other) => one + other).Distinct()));
    }

    [Fact]
    public void Mutation_draws_one_gene_in_twenty_anew_and_spares_the_elites()
    {
        double[] parent = [0, 0, 0, 0, 0];

        double[] genes = [.. new Breeder(Genes, new GeneticSettings { Population = 4000 }, 1).NextGeneration([parent]).SelectMany(child => child)];
        double[][] withElite = new Breeder(Genes, new GeneticSettings { MutationRate = 1, Elites = 1 }, 1).NextGeneration([parent]);

        Assert.Equal(0.05, genes.Count(gene => gene is >= 1000 and <= 2000) / 20_000.0, 0.006);
        Assert.Single(withElite, child => child.Sum() == 0);
    }

    [Fact]
    public async Task It_comes_within_one_percent_of_a_known_optimum_with_no_bounds_given()
    {
        Result result = await Local.Optimize(Shop(periods: 1000) with { Replications = 400 }, "genetic");

        // Zheng and Federgruen 1991: (6, 40) costs 35.022 a period.
        Assert.InRange(result.CostPerPeriod.Mean, 34.8, 35.022 * 1.01);
        List<double> curve = result.Items[0].Proposal!.Convergence;
        Assert.Equal(150, curve.Count);
        Assert.Equal(curve.OrderDescending(), curve);
    }

    [Fact]
    public async Task A_site_s_own_bounds_come_before_those_for_all_sites()
    {
        Result result = await Local.Optimize(
            Shop("generations: 20, bounds: { initial_stock: 7, reorder_point: [-9, -5], order_up_to: [90, 99] }, sites: { shop: { order_up_to: [10, 25] } }"), "genetic");

        // Both levels of the unbounded optimum, (6, 40), lie above these bounds.
        Site shop = result.Site("shop").Site;
        Assert.Equal((7, -5, 25), (shop.InitialStock, shop.Policy.ReorderPoint!.At(1), shop.Policy.OrderUpTo!.At(1)));
        Assert.Contains("top of its bounds at shop", Assert.Single(result.Items[0].Proposal!.Notes));
    }

    [Theory]
    [InlineData("base-stock")]
    [InlineData("fixed-quantity")]
    [InlineData("min-max")]
    public async Task It_keeps_the_type_the_review_period_and_the_opening_stock_and_meets_a_target(string type)
    {
        Result result = await Local.Optimize(Shop("generations: 30", $"policy: {{ type: {type}, review_period: 2 }}, initial_stock: 33, service: {{ fill_rate: 0.99 }}"), "genetic");

        (_, Site shop, SiteOutcome outcome) = result.Site("shop");
        Assert.Equal((type, 2, 33), (Names.Of(shop.Policy.Type!.Value), shop.Policy.ReviewPeriod, shop.InitialStock));
        Assert.Null(PolicyReader.WhyInvalid(shop.Policy, result.Clock));
        Assert.InRange(outcome.FillRate.Mean, 0.99, 0.999);
    }

    [Fact]
    public async Task An_opening_stock_without_bounds_stays_within_the_order_up_to_level()
    {
        Result result = await Local.Optimize(
            Local.Read("""
                periods: 50
                optimize: { genetic: { generations: 20, bounds: { order_up_to: [0, 400] } } }
                sites: [{ id: shop, holding_cost: 0.1, shortage_cost: 20, demand: { type: poisson, mean: 10 }, supply: { unit_cost: 5, lead_time: 1 } }]
                """),
            "genetic");

        Site shop = result.Site("shop").Site;
        Assert.InRange(shop.InitialStock!.Value, 1, shop.Policy.OrderUpTo!.At(1));
    }

    [Fact]
    public async Task A_seed_repeats_the_search_and_a_generation_is_one_batch()
    {
        Scenario scenario = Shop("generations: 5, replications: 3, bounds: { order_up_to: [100, 100000] }");
        var batches = new Batches();
        var problem = new Problem(scenario.Networks[0], scenario.Clock, batches) { Settings = scenario.Settings };

        Proposal first = await new GeneticMethod().PlanAsync(problem), again = await new GeneticMethod().PlanAsync(problem with { Evaluator = new LocalEngine { Threads = 1 } });

        Assert.Equal(first.Decisions, again.Decisions);
        Assert.Equal(first.Convergence, again.Convergence);
        Assert.Equal((5, 50, 3), (batches.Trials.Count, batches.Trials[0].Candidates.Count, batches.Trials[0].Replications));
    }

    [Theory]
    [InlineData("bounds: { reorder_point: [30, 20] }", "the lowest and then the highest")]
    [InlineData("bounds: { reorder_point: [30, 40], order_up_to: [10, 20] }", "at least 30")]
    [InlineData("bounds: { initial_stock: [-5, 5] }", "initial_stock")]
    [InlineData("sites: { shpo: { reorder_point: [1, 2] } }", "shop")]
    [InlineData("mutation_rate: 5", "from 0 to 1")]
    [InlineData("population: 10, elites: 10", "from 0 to 9")]
    public async Task A_bad_setting_is_refused_with_its_place_and_remedy(string settings, string remedy)
    {
        BadInputException error = await Assert.ThrowsAsync<BadInputException>(() => Local.Optimize(Shop(settings), "genetic"));

        Assert.StartsWith("test.yaml:3: ", error.Message);
        Assert.Contains(remedy, error.Message);
    }

    private static Scenario Shop(string settings = "", string more = "policy: { type: min-max }", int periods = 200) => Local.Read($$"""
        periods: {{periods}}
        warmup: 20
        optimize: { genetic: { {{settings}} } }
        sites:
          - { id: shop, holding_cost: 1, shortage: backorder, shortage_cost: 9, demand: { type: poisson, mean: 10 }, supply: { order_cost: 64 }, {{more}} }
        """);

    private sealed class Batches : IEvaluator
    {
        public List<Trial> Trials { get; } = [];

        public Task<Outcome[]> EvaluateAsync(Trial trial, CancellationToken cancellation = default)
        {
            Trials.Add(trial);
            return Local.Engine.EvaluateAsync(trial, cancellation);
        }
    }
}
