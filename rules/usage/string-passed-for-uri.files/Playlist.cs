class Playlist
{
    void Start(Player player, string track)
    {
        // ruleid: CA2234
        player.Play(track, 5);
        // ok: CA2234
        player.Queue(track);
    }
}
