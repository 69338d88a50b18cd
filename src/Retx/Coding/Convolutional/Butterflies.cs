namespace Retx.Coding.Convolutional;

/// <summary>
/// The shape of the four branches between two pairs of states, as a type, so that each shape gets its own machine code.
/// </summary>
internal interface IButterfly
{
    static abstract bool IsMirrored { get; }
}

/// <summary>
/// The newest and the oldest input have the same taps, as in most codes, so there are two costs to load and not four.
/// </summary>
internal readonly struct MirroredButterfly : IButterfly
{
    public static bool IsMirrored => true;
}

internal readonly struct AnyButterfly : IButterfly
{
    public static bool IsMirrored => false;
}
