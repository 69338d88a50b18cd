using Retx.Coding;
using Retx.Coding.Crc;
using Retx.Input;
using Retx.Modulation;
using Retx.Numerics;

namespace Retx.Schemes;

/// <summary>How a payload becomes symbols: its CRC, code, interleaver and modulation. Both ends of a link share it.</summary>
public sealed class FrameFormat
{
    internal const int MostPayloadBits = 2_000_000;

    /// <summary>Builds the format from parts written as on the command line, such as <c>conv:polys=133/171</c>.</summary>
    /// <param name="code">The error-correcting code.</param>
    /// <param name="modulation">The modulation.</param>
    /// <param name="crc">The check. <c>ideal</c> works only in the simulator, or with a scheme that consults no check.</param>
    /// <param name="payloadBits">Left out, it is 1024, or what a code of fixed length leaves after the CRC.</param>
    /// <param name="interleave">
    /// Left out, coded bits are interleaved for more than 2 bits a symbol, unless the code does so itself.
    /// </param>
    /// <exception cref="InvalidInputException">A part is unknown or malformed, or the parts do not fit together.</exception>
    public FrameFormat(
        string code = "none", string modulation = "bpsk", string crc = "ideal", int? payloadBits = null, bool? interleave = null)
        : this(code, modulation, crc, payloadBits, interleave, fadesInStretches: false)
    {
    }

    internal FrameFormat(string code, string modulation, string crc, int? payloadBits, bool? interleave, bool fadesInStretches)
    {
        InvalidInputException.About("bits", () => payloadBits is null or (>= 1 and <= MostPayloadBits)
            ? true
            : throw new InvalidInputException($"a frame has 1 to {MostPayloadBits} payload bits, not {payloadBits}."));

        (Modem, ModulationSettings) = ModulationCatalog.All.Create("modulation", modulation);
        (CrcChoice crcFor, CrcSettings) = CrcCatalog.All.Create("crc", crc);
        (CodeChoice fit, CodeSettings) = CodeCatalog.All.Create("code", code);
        Codec = InvalidInputException.About(
            "code", () => fit(new CodeRequest(payloadBits, size => crcFor(size)?.Width ?? 0, BitsPerSymbol)));
        Crc = crcFor(PayloadBits);
        IsInterleaved = interleave ?? (IsCoded && !Codec.InterleavesItself && (BitsPerSymbol > 2 || fadesInStretches));
        FirstTransmission = Transmission(0);
        Symbols = Modem.Modulator.SymbolsFor(SentBits);
    }

    /// <summary>The user's bits in each frame.</summary>
    public int PayloadBits => Codec.PayloadBits;

    /// <summary>The coded bits of the first transmission.</summary>
    public int SentBits => FirstTransmission.Length;

    /// <summary>The symbols of the first transmission.</summary>
    public int Symbols { get; }

    /// <summary>The bits that one symbol carries.</summary>
    public int BitsPerSymbol => Modem.Constellation.BitsPerSymbol;

    internal Codec Codec { get; }

    internal Modem Modem { get; }

    /// <summary>Null for the ideal check.</summary>
    internal CrcAlgorithm? Crc { get; }

    internal bool IsCoded => Codec is not Uncoded;

    internal bool IsInterleaved { get; }

    internal BitMap FirstTransmission { get; }

    internal Settings CodeSettings { get; }

    internal Settings ModulationSettings { get; }

    internal Settings CrcSettings { get; }

    internal BitMap Transmission(int version) =>
        IsInterleaved ? Codec.Transmission(version).Interleaved() : Codec.Transmission(version);
}
