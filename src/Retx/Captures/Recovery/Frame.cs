using Retx.Captures.Files;
using Retx.Captures.Links;
using Retx.Numerics;

namespace Retx.Captures.Recovery;

internal enum Verdict
{
    Intact,

    /// <summary>Damaged, and no repair was found that is safe enough.</summary>
    Lost,

    /// <summary>Damaged, and more than one repair fits.</summary>
    Ambiguous,
    Repaired,

    /// <summary>Its CRC field holds something else.</summary>
    Overwritten,
    UnknownCrcStart,
}

/// <summary>A received frame, and what became of it.</summary>
internal sealed class Frame(CaptureInterface sniffer, FrameLayout layout, BitString bits)
{
    public CaptureInterface Sniffer => sniffer;

    public FrameLayout Layout => layout;

    public Radio Radio => layout.Radio;

    /// <summary>As received.</summary>
    public BitString Bits => bits;

    public Verdict Verdict { get; set; }

    /// <summary>The best repair. It is made only if the verdict is <see cref="Verdict.Repaired"/>.</summary>
    public Candidate? Proposal { get; set; }

    public bool HasZeroCrc => bits.Read(bits.Length - Radio.Crc.Width, Radio.Crc.Width) == 0;
}
