namespace Retx.Schemes;

/// <summary>The first feedback bit of the schemes that consult a check: 1 for ACK, 0 for NACK.</summary>
internal static class Acknowledgement
{
    /// <summary>Writes the bit, and returns it.</summary>
    public static bool Acknowledge(this Feedback feedback, bool accepted)
    {
        feedback.Bits.Append(accepted);
        return accepted;
    }

    public static bool IsAcknowledged(this Feedback feedback) => feedback.Bits.Read(0, 1) == 1;
}
