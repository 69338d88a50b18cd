using System.Collections;
using Retx.Simulation;

namespace Retx.Cli.Output;

/// <summary>
/// Named values in order: one JSON object, or one line of CSV. A value is null, text, a number, a truth value, a
/// <see cref="Row"/> or a list of those. A number that is not finite is kept as null.
/// </summary>
internal sealed class Row : IEnumerable<KeyValuePair<string, object?>>
{
    private readonly List<KeyValuePair<string, object?>> fields = [];

    /// <summary>The value of a field, or null if the row has none of that name.</summary>
    public object? this[string name] => fields.Find(field => field.Key == name).Value;

    public void Add(string name, object? value) =>
        fields.Add(new(name, value is double number && !double.IsFinite(number) ? null : value));

    /// <summary>Adds <c>name</c>, <c>name_low</c> and <c>name_high</c>.</summary>
    public void AddEstimate(string name, Estimate estimate)
    {
        Add(name, estimate.Value);
        Add($"{name}_low", estimate.Low);
        Add($"{name}_high", estimate.High);
    }

    public IEnumerator<KeyValuePair<string, object?>> GetEnumerator() => fields.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
