namespace Retx.Captures;

/// <summary>
/// A Bloom filter of content hashes, in a fixed 32 MiB. It never forgets one, and may take an unseen one for seen: so the
/// count of new content errs low.
/// </summary>
internal sealed class SeenContent
{
    private const int IndexBits = 22;
    private readonly ulong[] words = new ulong[1 << IndexBits];

    public void Add(ulong hash) => words[hash >> (64 - IndexBits)] |= Mask(hash);

    public bool Contains(ulong hash) => (~words[hash >> (64 - IndexBits)] & Mask(hash)) == 0;

    // Four bits of one word. A shift uses only the low six bits of its count.
    private static ulong Mask(ulong hash) =>
        1UL << (int)hash | 1UL << (int)(hash >> 6) | 1UL << (int)(hash >> 12) | 1UL << (int)(hash >> 18);
}
