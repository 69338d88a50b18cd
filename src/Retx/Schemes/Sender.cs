using Retx.Modulation;
using Retx.Numerics;

namespace Retx.Schemes;

/// <summary>The sending end of a scheme, for one frame at a time. All it learns of the receiver is the feedback.</summary>
public abstract class Sender
{
    private readonly int retries;

    /// <summary>Creates a sender that retransmits a frame at most <paramref name="retries"/> times.</summary>
    protected Sender(FrameFormat format, int retries)
    {
        ArgumentNullException.ThrowIfNull(format);
        ArgumentOutOfRangeException.ThrowIfNegative(retries);
        (Format, Frame, this.retries) = (format, new EncodedFrame(format), retries);
    }

    /// <summary>How many bursts of the frame under way have been sent.</summary>
    public int Transmissions { get; private set; }

    /// <summary>The format of the frames.</summary>
    protected FrameFormat Format { get; }

    /// <summary>The frame under way.</summary>
    protected EncodedFrame Frame { get; }

    /// <summary>Starts a frame, and writes its first transmission to <paramref name="burst"/>.</summary>
    public void Send(BitString payload, Burst burst)
    {
        ArgumentNullException.ThrowIfNull(payload);
        ArgumentNullException.ThrowIfNull(burst);
        ArgumentOutOfRangeException.ThrowIfNotEqual(payload.Length, Format.PayloadBits);
        Transmissions = 0;
        Frame.Load(payload);
        Begin(burst);
        Transmissions = 1;
    }

    /// <summary>Acts on the reply to the last burst.</summary>
    /// <returns>
    /// True if <paramref name="burst"/> now holds a retransmission, false if the sender is done with the frame.
    /// </returns>
    public bool Resend(Feedback feedback, Burst burst)
    {
        ArgumentNullException.ThrowIfNull(feedback);
        ArgumentNullException.ThrowIfNull(burst);
        if (Transmissions == 0)
        {
            throw new InvalidOperationException("Call Send before Resend.");
        }

        bool again = Transmissions <= retries && Answer(feedback, burst);
        Transmissions += again ? 1 : 0;
        return again;
    }

    /// <summary>Writes the first transmission. Override it to send something else, or to reset the scheme's own state.</summary>
    protected virtual void Begin(Burst burst) => Frame.Modulate(burst);

    /// <summary>
    /// Writes the retransmission that the feedback asks for and returns true, or returns false to stop. It is called only while
    /// retries are left, and must cope with any bits, since they may have been damaged.
    /// </summary>
    protected abstract bool Answer(Feedback feedback, Burst burst);
}
