package org.ecggateway.neural.engine;

import java.util.List;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** Between plain arrays and ND4J's. */
final class Dl4jArrays {
  private Dl4jArrays() {}

  /** One array for each input, with a series' channels before its time. */
  static INDArray[] inputs(float[][][] batch, List<Shape> shapes) {
    INDArray[] arrays = new INDArray[shapes.size()];
    for (int i = 0; i < arrays.length; i++) {
      Shape shape = shapes.get(i);
      float[] flat = new float[batch.length * shape.size()];
      for (int s = 0, to = 0; s < batch.length; s++) {
        for (int c = 0; c < shape.channels(); c++) {
          for (int t = 0; t < shape.length(); t++) {
            flat[to++] = batch[s][i][t * shape.channels() + c];
          }
        }
      }
      int[] axes =
          shape.series()
              ? new int[] {batch.length, shape.channels(), shape.length(), 1}
              : new int[] {batch.length, shape.channels()};
      arrays[i] = Nd4j.create(flat, axes, 'c');
    }
    return arrays;
  }

  /** Frees native memory now; the garbage collector feels no pressure to. */
  static void close(INDArray... arrays) {
    for (INDArray array : arrays) {
      if (array.closeable()) {
        array.close();
      }
    }
  }
}
