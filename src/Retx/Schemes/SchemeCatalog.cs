using Retx.Input;
using Retx.Schemes.Baselines;
using Retx.Schemes.Bitwise;
using Retx.Schemes.Cnsr;
using Retx.Schemes.EstimatedSnr;
using Retx.Schemes.Remap;
using Retx.Schemes.Vote;

namespace Retx.Schemes;

/// <summary>The schemes that a link may name.</summary>
public sealed class SchemeCatalog
{
    private SchemeCatalog(IReadOnlyList<SchemeType> types) => Catalog = new("scheme", types);

    /// <summary>The schemes that come with Retx.</summary>
    public static SchemeCatalog BuiltIn { get; } = new(
    [
        PlainSchemes.None,
        PlainSchemes.Arq,
        ChaseScheme.Type,
        IncrementalRedundancy.Type,
        BitwiseScheme.Type,
        EstimatedSnrScheme.Type,
        CnsrSchemes.Cnsr,
        CnsrSchemes.Ccsr,
        RemapScheme.Type,
        VoteScheme.Type,
    ]);

    /// <summary>The registrations.</summary>
    public IReadOnlyList<SchemeType> Types => Catalog.Types;

    internal Catalog<SchemeType> Catalog { get; }

    /// <summary>A catalogue with one more scheme.</summary>
    public SchemeCatalog With(SchemeType type)
    {
        ArgumentNullException.ThrowIfNull(type);
        return Types.Any(known => known.Name.Equals(type.Name, StringComparison.OrdinalIgnoreCase))
            ? throw new ArgumentException($"There is already a scheme named '{type.Name}'.", nameof(type))
            : new([.. Types, type]);
    }
}
