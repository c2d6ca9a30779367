namespace SupplyGrains.Core;

/// <summary>Named fields with one number for each lane, without padding. A field that is missing is all 0.</summary>
internal readonly record struct LaneFields(Dictionary<string, double[]> All)
{
    public static LaneFields Empty => new([]);

    public double this[string name, int lane] => All.TryGetValue(name, out double[]? field) ? field[lane] : 0;

    public double[]? Find(string name) => All.GetValueOrDefault(name);

    /// <summary>Of one lane, or of all.</summary>
    public double Sum(string name, int? lane = null) => lane is { } one ? this[name, one] : Find(name)?.Sum() ?? 0;

    /// <summary>Copies a field in, unless it is all 0.</summary>
    public void Add(string name, double[]? field, int lanes)
    {
        if (field is not null && field.AsSpan(0, lanes).ContainsAnyExcept(0.0))
        {
            All.Add(name, field[..lanes]);
        }
    }

    public LaneFields Copy() => new(All.ToDictionary(field => field.Key, field => field.Value.ToArray()));

    /// <summary>The field to write to, which is added if need be.</summary>
    public double[] Edit(string name, int lanes) => Find(name) ?? (All[name] = new double[lanes]);
}
