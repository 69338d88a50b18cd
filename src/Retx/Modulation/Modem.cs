namespace Retx.Modulation;

/// <summary>A constellation with its modulator and its demodulator. It keeps no state, so threads share it.</summary>
internal sealed class Modem(Constellation constellation, bool maxLog)
{
    public Constellation Constellation => constellation;

    public bool MaxLog => maxLog;

    public Modulator Modulator { get; } = new(constellation);

    public Demodulator Demodulator { get; } = new([constellation], maxLog);
}
