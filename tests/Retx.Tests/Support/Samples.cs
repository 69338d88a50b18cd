using MathNet.Numerics.Distributions;
using Retx.Coding;
using Retx.Numerics;
using Retx.Numerics.Vectors;

namespace Retx.Tests.Support;

/// <summary>Test inputs from the runtime's generator, which shares nothing with the library's.</summary>
internal static class Samples
{
    public static BitString Bits(this Random random, int count) =>
        BitsOf(Enumerable.Range(0, count).Select(_ => random.Next(2) == 1));

    public static BitString BitsOf(IEnumerable<bool> bits) => BitString.Parse(string.Concat(bits.Select(bit => bit ? '1' : '0')));

    public static float Gaussian(this Random random) => (float)MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1);

    public static AlignedBuffer<float> Buffer(IEnumerable<float> values)
    {
        float[] all = [.. values];
        var buffer = new AlignedBuffer<float>(all.Length);
        all.CopyTo(buffer.Span);
        return buffer;
    }

    /// <summary>The LLRs of BPSK at an Es/N0 in dB, in AWGN or with Rayleigh fading for each bit.</summary>
    public static float[] Llrs(this Random random, BitString bits, double esN0Db, bool fading = false) =>
        [.. Enumerable.Range(0, bits.Length).Select(i =>
        {
            double snr = Math.Pow(10, esN0Db / 10) * (fading ? Exponential.Sample(random, 1) : 1);
            return (float)(4 * snr * (bits[i] ? -1 : 1) + Math.Sqrt(8 * snr) * random.Gaussian());
        })];

    public static BitString Encode(this Codec codec, BitString information)
    {
        var codeword = new BitString();
        codec.CreateEncoder()(information, codeword);
        return codeword;
    }

    public static DecodeJob[] DecodeAll(this Decoder decoder, Codec codec, IEnumerable<float[]> frames)
    {
        DecodeJob[] jobs = [.. frames.Select(llrs => codec.CreateJob(Buffer(llrs), new(llrs.Length)))];
        Array.ForEach(jobs, job => job.SubmitTo(decoder));
        while (jobs.Any(job => job.IsPending))
        {
            decoder.Advance();
        }

        return jobs;
    }
}
