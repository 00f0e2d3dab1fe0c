public class Player
{
    public void Play(string mediaUrl, int volume) { }
    public void Play(System.Uri mediaUrl, int volume) { }

    public void Queue(string mediaUrl) { }
}
