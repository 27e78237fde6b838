// The smallest player: makes each request of requests.h in turn through the jslib, and prints each answer in hex.
// Before every request but the first it grows the heap, and uses memory that did not exist until then.
#include <emscripten.h>
#include <emscripten/heap.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "requests.h"

extern int SageUnity_Open(const char *bridge_url);
extern void SageUnity_Send(int handle, const unsigned char *frame, int length);
extern int SageUnity_Receive(int handle, unsigned char *buffer, int capacity);
extern void SageUnity_Close(int handle);

enum { FATAL = 0, DONE = 1, FAILED = 2 };

static int handle, sent, capacity;
static unsigned char *buffer;

static void send_next(void) {
    size_t old_heap = sent == 0 ? 0 : emscripten_get_heap_size();
    buffer = (unsigned char *)malloc(old_heap + 65536) + old_heap;
    // Too small for any frame, so the hook has to say how much it needs.
    capacity = 1;
    memcpy(buffer, requests[sent].bytes, requests[sent].length);
    SageUnity_Send(handle, buffer, requests[sent].length);
    memset(buffer, 0, requests[sent].length);
    printf("heap %zu\n", emscripten_get_heap_size());
    sent++;
}

static void frame(void) {
    int length = SageUnity_Receive(handle, buffer, capacity);
    if (length < 0) capacity = -length;
    if (length <= 0 || buffer[0] > FAILED) return;

    printf("answer ");
    for (int i = 0; i < length; i++) printf("%02x", buffer[i]);
    printf("\n");
    if (buffer[0] == DONE && sent < sizeof requests / sizeof *requests) {
        send_next();
    } else {
        SageUnity_Close(handle);
        emscripten_cancel_main_loop();
        printf("closed\n");
    }
}

int main(void) {
    handle = SageUnity_Open("");
    SageUnity_Send(handle, start.bytes, start.length);
    send_next();
    emscripten_set_main_loop(frame, 0, 0);
    return 0;
}
