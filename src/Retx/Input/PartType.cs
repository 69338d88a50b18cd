namespace Retx.Input;

/// <summary>The registration of a scheme, code, modulation, channel or CRC: its name and parameters.</summary>
public abstract class PartType
{
    private protected PartType(string name, string summary, IEnumerable<Parameter> parameters)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        (Name, Summary, Parameters) = (name, summary, [.. parameters]);
    }

    /// <summary>The name that users write.</summary>
    public string Name { get; }

    /// <summary>What the part does, in a line.</summary>
    public string Summary { get; }

    /// <summary>The keys that it takes.</summary>
    public IReadOnlyList<Parameter> Parameters { get; }

    internal Parameter? FindParameter(string key) =>
        Parameters.FirstOrDefault(parameter => parameter.Name.Equals(key, StringComparison.OrdinalIgnoreCase));
}

/// <summary>A registration with the function that builds the part.</summary>
internal sealed class PartType<TPart>(
    string name, string summary, IEnumerable<Parameter> parameters, Func<Settings, TPart> create)
    : PartType(name, summary, parameters)
{
    public TPart Create(Settings settings) => create(settings);
}
