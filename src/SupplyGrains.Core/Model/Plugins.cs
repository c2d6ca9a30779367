namespace SupplyGrains.Core;

internal static class Plugins
{
    /// <summary>One instance of each class that implements <typeparamref name="T"/> in its assembly, so that a new one needs no list.</summary>
    public static IEnumerable<T> Of<T>() => typeof(T).Assembly.GetTypes()
        .Where(type => type.IsAssignableTo(typeof(T)) && !type.IsAbstract && type.GetConstructor(Type.EmptyTypes) is not null)
        .OrderBy(type => type.Name, StringComparer.Ordinal)
        .Select(type => (T)Activator.CreateInstance(type)!);
}
