// Writes a picture as PNG and as JPEG with stb, and reads both back.
#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STBI_NO_SIMD
#include <stb_image.h>
#include <stb_image_write.h>

typedef struct { unsigned char *bytes; int size; } File;

static void append(void *context, void *data, int size) {
    File *file = context;
    memcpy(file->bytes + file->size, data, (size_t)size);
    file->size += size;
}

static unsigned read_back(File *file) {
    int width, height, channels;
    unsigned sum = (unsigned)file->size;
    unsigned char *pixels = stbi_load_from_memory(file->bytes, file->size, &width, &height, &channels, 3);
    for (int i = 0; pixels && i < width * height * 3; i++) sum = sum * 31 + pixels[i];
    stbi_image_free(pixels);
    file->size = 0;
    return sum;
}

int main(int argc, char **argv) {
    enum { SIDE = 256, BYTES = SIDE * SIDE * 3 };
    static unsigned char pixels[BYTES], bytes[4 * BYTES];
    File file = {bytes, 0};
    for (int round = 0; round < atoi(argv[argc - 1]); round++) {
        for (int i = 0; i < BYTES; i++) pixels[i] = (unsigned char)(i % 700 * (i / 3000 + round) / 9);
        stbi_write_png_to_func(append, &file, SIDE, SIDE, 3, pixels, SIDE * 3);
        printf("%u ", read_back(&file));
        stbi_write_jpg_to_func(append, &file, SIDE, SIDE, 3, pixels, 80);
        printf("%u\n", read_back(&file));
    }
    return 0;
}
